package dev.weft.family.dataflow.irregular.fabric;

import java.util.ArrayList;
import java.util.List;

/** Nodes in a plane, and the wires between them. A node's ports are numbered in the order of its wires. */
public final class Fabric {
    /** A step of an address has 3 bits. */
    public static final int MOST_PORTS = 8;

    public static final int MOST_NODES = 4096;

    private final List<Site> sites;
    private final List<Wire> wires;
    private final double reach;
    private final int anchor;
    private final List<List<Wire>> ports = new ArrayList<>();

    /** In units of length. */
    public record Site(double x, double y) {
        public double distanceTo(Site other) {
            // Unlike hypot, this gives the same bits on every machine.
            return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
        }
    }

    /** It serves both directions. A dead one has its ports, and loses what is sent into it. */
    public record Wire(int first, int second, boolean isDead) {
        public int other(int node) {
            return node == first ? second : first;
        }
    }

    /** @param reach the longest wire that is permitted */
    public Fabric(List<Site> sites, List<Wire> wires, double reach, int anchor) {
        this.sites = List.copyOf(sites);
        this.wires = List.copyOf(wires);
        this.reach = reach;
        this.anchor = anchor;
        sites.forEach(site -> ports.add(new ArrayList<>()));
        for (Wire wire : wires) {
            ports.get(wire.first()).add(wire);
            ports.get(wire.second()).add(wire);
        }
    }

    public int nodes() {
        return sites.size();
    }

    public Site site(int node) {
        return sites.get(node);
    }

    public List<Wire> wires() {
        return wires;
    }

    public double reach() {
        return reach;
    }

    public int anchor() {
        return anchor;
    }

    public int degree(int node) {
        return ports.get(node).size();
    }

    public int mostPorts() {
        return ports.stream().mapToInt(List::size).max().orElse(0);
    }

    public Wire wire(int node, int port) {
        return ports.get(node).get(port);
    }

    public double length(Wire wire) {
        return site(wire.first()).distanceTo(site(wire.second()));
    }
}
