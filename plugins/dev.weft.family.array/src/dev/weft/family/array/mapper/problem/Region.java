package dev.weft.family.array.mapper.problem;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.Routing;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The part of an array that a search works on, with its PEs and links numbered afresh and all distances known. */
public final class Region {
    /** The hop count between PEs that no path joins. */
    public static final int NO_PATH = Short.MAX_VALUE;

    private static final int NEARBY = 25;

    private final Fabric fabric;
    private final int size;
    private final int[] fabricPes;
    private final int[] fabricLinks;
    private final int[] linkTargets;
    private final int[][] linksOut;
    private final Adjacency successors;
    private final AtomicReferenceArray<int[]> nearby;
    private final Costs costs;
    private final short[] hops;
    private final int hopsPerCycle;
    private final boolean switched;
    private int diameter;

    public Region(Fabric fabric, BitSet members, Effort effort) {
        this.fabric = fabric;
        switched = fabric.routing() != Routing.THROUGH_PE;
        size = members.cardinality();
        hopsPerCycle = Math.min(fabric.hopsPerCycle(), Math.max(2, size));
        fabricPes = members.stream().toArray();
        int[] inside = new int[fabric.links().size()];
        int count = 0;
        for (int index = 0; index < inside.length; index++) {
            Link link = fabric.links().get(index);
            if (members.get(link.from()) && members.get(link.to())) {
                inside[count++] = index;
            }
        }
        fabricLinks = Arrays.copyOf(inside, count);
        int[] linkSources = new int[count];
        linkTargets = new int[count];
        for (int link = 0; link < count; link++) {
            linkSources[link] = localPe(fabric.links().get(fabricLinks[link]).from());
            linkTargets[link] = localPe(fabric.links().get(fabricLinks[link]).to());
        }
        linksOut = Adjacency.group(linkSources, size);
        successors = new Adjacency(Adjacency.lookUp(linksOut, linkTargets));
        hops = new short[size * size];
        for (int pe = 0; pe < size; pe++) {
            effort.spend(size / 4);
            measureFrom(pe);
        }
        nearby = new AtomicReferenceArray<>(size);
        costs = new Costs(this);
    }

    private void measureFrom(int pe) {
        int[] distances = successors.search(pe).hops();
        for (int other = 0; other < size; other++) {
            diameter = Math.max(diameter, distances[other]);
            hops[other * size + pe] = (short) (distances[other] == Adjacency.UNREACHABLE ? NO_PATH : distances[other]);
        }
    }

    public Fabric fabric() {
        return fabric;
    }

    public Costs costs() {
        return costs;
    }

    public int size() {
        return size;
    }

    /** Whether values pass a PE without taking its issue slot. */
    public boolean switched() {
        return switched;
    }

    public int hopsPerCycle() {
        return hopsPerCycle;
    }

    public PeType type(int pe) {
        return fabric.pe(fabricPes[pe]);
    }

    public int fabricPe(int pe) {
        return fabricPes[pe];
    }

    public int row(int pe) {
        return fabric.row(fabricPes[pe]);
    }

    public int localPe(int fabricPe) {
        return Arrays.binarySearch(fabricPes, fabricPe);
    }

    public int linkCount() {
        return fabricLinks.length;
    }

    public int fabricLink(int link) {
        return fabricLinks[link];
    }

    public int localLink(int fabricLink) {
        return Arrays.binarySearch(fabricLinks, fabricLink);
    }

    public int linkTarget(int link) {
        return linkTargets[link];
    }

    public int[] linksOut(int pe) {
        return linksOut[pe];
    }

    /** The far ends of {@link #linksOut}, in the same order. */
    public int[] successors(int pe) {
        return successors.next(pe);
    }

    public int hops(int from, int to) {
        return hops[to * size + from];
    }

    /** How many values the region can hold at once. */
    public long storage() {
        long places = size + (switched ? 2L * linkCount() : 0);
        for (int pe = 0; pe < size; pe++) {
            places += type(pe).registers() + type(pe).inputBuffers() + Math.min(1, fabric.sharedRegisters());
        }
        return places;
    }

    /** The most hops between two PEs that a path joins. */
    public int diameter() {
        return diameter;
    }

    /** The PE itself and then those closest to it in either direction. */
    public int[] nearby(int pe) {
        int[] closest = nearby.get(pe);
        if (closest == null) {
            long[] ranked = new long[size];
            for (int other = 0; other < size; other++) {
                long distance = Math.min(hops(pe, other), hops(other, pe));
                ranked[other] = distance << Integer.SIZE | Math.floorMod(other - pe, size);
            }
            Arrays.sort(ranked);
            closest = new int[Math.min(size, NEARBY)];
            Arrays.setAll(closest, rank -> ((int) ranked[rank] + pe) % size);
            nearby.set(pe, closest);
        }
        return closest;
    }

    /** The cycles that a value needs, beyond its producer's latency, to cross so many links. */
    public static int travel(int hops, Fabric fabric) {
        return hops == 0 || fabric.routing() == Routing.BUFFERLESS ? hops : (hops - 1) / fabric.hopsPerCycle();
    }
}
