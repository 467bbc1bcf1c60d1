package dev.weft.interconnect;

import dev.weft.engine.grid.Link;
import dev.weft.engine.grid.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Routers on a grid, the links between them, and the terminals through which tiles reach them. Routers and terminals
 * are numbered row by row. A <i>channel</i> is a link, by its index, or a terminal's pair of wires, after the links.
 * Arrays that this class returns must not be changed.
 */
public final class RouterGraph {
    public static final int NONE = -1;

    private final int rows;
    private final int cols;
    private final List<Link> links;
    private final int[] firstTerminal;
    private final int[] routerOf;
    private final int[][] leaving;
    private final int[][] entering;

    /** The function gives the number of terminals at a router. */
    public RouterGraph(int rows, int cols, List<Link> links, IntUnaryOperator terminalsAt) {
        this.rows = rows;
        this.cols = cols;
        this.links = List.copyOf(links);
        firstTerminal = new int[routers() + 1];
        for (int router = 0; router < routers(); router++) {
            firstTerminal[router + 1] = firstTerminal[router] + terminalsAt.applyAsInt(router);
        }
        routerOf = new int[firstTerminal[routers()]];
        for (int router = 0; router < routers(); router++) {
            Arrays.fill(routerOf, firstTerminal[router], firstTerminal[router + 1], router);
        }
        leaving = grouped(link -> links.get(link).from());
        entering = grouped(link -> links.get(link).to());
    }

    /** With one terminal at each router. */
    public static RouterGraph of(Topology topology, int rows, int cols) {
        return new RouterGraph(
                rows, cols, topology.links(rows, cols).stream().distinct().toList(), router -> 1);
    }

    private int[][] grouped(IntUnaryOperator routerOfLink) {
        List<List<Integer>> groups = IntStream.range(0, routers())
                .<List<Integer>>mapToObj(router -> new ArrayList<>())
                .toList();
        IntStream.range(0, links.size())
                .forEach(link -> groups.get(routerOfLink.applyAsInt(link)).add(link));
        return groups.stream()
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }

    public int rows() {
        return rows;
    }

    public int cols() {
        return cols;
    }

    public int routers() {
        return rows * cols;
    }

    public int row(int router) {
        return router / cols;
    }

    public int col(int router) {
        return router % cols;
    }

    public int routerAt(int row, int col) {
        return row * cols + col;
    }

    public List<Link> links() {
        return links;
    }

    /** The links out of a router. The position of one among them is its <i>port</i>. */
    public int[] leaving(int router) {
        return leaving[router];
    }

    /** The links into a router. */
    public int[] entering(int router) {
        return entering[router];
    }

    /** The port of a router that leads to another, or {@link #NONE}. */
    public int portTowards(int router, int neighbour) {
        for (int port = 0; port < leaving[router].length; port++) {
            if (links.get(leaving[router][port]).to() == neighbour) {
                return port;
            }
        }
        return NONE;
    }

    public int terminals() {
        return routerOf.length;
    }

    public int routerOf(int terminal) {
        return routerOf[terminal];
    }

    /** A router's terminals are numbered on from this one. */
    public int firstTerminal(int router) {
        return firstTerminal[router];
    }

    public int terminalsAt(int router) {
        return firstTerminal[router + 1] - firstTerminal[router];
    }

    public int channels() {
        return links.size() + terminals();
    }

    public int channelOf(int terminal) {
        return links.size() + terminal;
    }

    public boolean isLink(int channel) {
        return channel < links.size();
    }

    /** The router that a channel feeds. */
    public int routerFedBy(int channel) {
        return isLink(channel) ? links.get(channel).to() : routerOf[channel - links.size()];
    }

    /** The fewest links from each router to one, or {@link #NONE} where there is no way. */
    public int[] distancesTo(int target) {
        int[] distances = new int[routers()];
        Arrays.fill(distances, NONE);
        int[] queue = new int[routers()];
        distances[target] = 0;
        queue[0] = target;
        for (int next = 0, end = 1; next < end; next++) {
            for (int link : entering[queue[next]]) {
                int from = links.get(link).from();
                if (distances[from] == NONE) {
                    distances[from] = distances[queue[next]] + 1;
                    queue[end++] = from;
                }
            }
        }
        return distances;
    }

    /** As {@code (row, column)}. */
    public String describe(int router) {
        return "(" + row(router) + ", " + col(router) + ")";
    }

    public String describeLink(int link) {
        return describe(links.get(link).from()) + " -> "
                + describe(links.get(link).to());
    }
}
