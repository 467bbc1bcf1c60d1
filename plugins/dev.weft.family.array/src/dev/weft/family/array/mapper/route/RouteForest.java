package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Layout;
import java.util.Arrays;

/**
 * The routes of all values. Those of one value form a tree of <em>stops</em>, each a node in a cycle, whose root is the
 * producer's result and has the producer's number. Every other stop is booked for as long as some edge passes it.
 */
final class RouteForest {
    static final int NONE = -1;

    private final Layout layout;
    private final Resources resources;
    private final int roots;
    private final int[] lastStop;
    private int[] node;
    private int[] time;
    private int[] parent;
    private int[] users;
    private int allocated;
    private int firstFree = NONE;

    RouteForest(Layout layout, Resources resources) {
        this.layout = layout;
        this.resources = resources;
        roots = layout.loop().size();
        lastStop = new int[layout.loop().edgeCount()];
        Arrays.fill(lastStop, NONE);
        allocated = roots;
        node = new int[2 * roots];
        time = new int[node.length];
        parent = new int[node.length];
        users = new int[node.length];
    }

    boolean isRoot(int stop) {
        return stop < roots;
    }

    int node(int stop) {
        return isRoot(stop) ? layout.pe(stop) : node[stop];
    }

    int time(int stop) {
        return isRoot(stop) ? layout.completion(stop) : time[stop];
    }

    int parent(int stop) {
        return isRoot(stop) ? NONE : parent[stop];
    }

    /** Where the edge's consumer reads the value, or {@link #NONE} if the edge has no route. */
    int lastStop(int edge) {
        return lastStop[edge];
    }

    /** Books a new stop after an existing one. It must become part of a route through {@link #finish}. */
    int extend(int from, int nextNode, int nextTime) {
        int stop = allocate();
        node[stop] = nextNode;
        time[stop] = nextTime;
        parent[stop] = from;
        users[stop] = 0;
        users[from]++;
        resources.book(nextNode, layout.slot(nextTime), 1);
        return stop;
    }

    private int allocate() {
        if (firstFree != NONE) {
            int stop = firstFree;
            firstFree = parent[stop];
            return stop;
        }
        if (allocated == node.length) {
            node = Arrays.copyOf(node, 2 * allocated);
            time = Arrays.copyOf(time, node.length);
            parent = Arrays.copyOf(parent, node.length);
            users = Arrays.copyOf(users, node.length);
        }
        return allocated++;
    }

    void finish(int edge, int stop) {
        lastStop[edge] = stop;
        users[stop]++;
    }

    /** A copy of the route of an edge that has one. */
    Way way(int edge) {
        int length = 0;
        for (int stop = lastStop[edge]; !isRoot(stop); stop = parent[stop]) {
            length++;
        }
        Way way = new Way(new int[length], new int[length]);
        for (int stop = lastStop[edge]; !isRoot(stop); stop = parent[stop]) {
            way.nodes()[--length] = node[stop];
            way.cycles()[length] = time[stop] - time(layout.loop().from(edge));
        }
        return way;
    }

    /** Books a way for an unrouted edge. The other routes of its value must form a tree with it. */
    void lay(int edge, Way way) {
        int producer = layout.loop().from(edge);
        int stop = producer;
        boolean shared = true;
        for (int step = 0; step < way.nodes().length; step++) {
            int nextTime = time(producer) + way.cycles()[step];
            int next = shared ? find(producer, way.nodes()[step], nextTime) : NONE;
            shared = next != NONE;
            stop = shared ? next : extend(stop, way.nodes()[step], nextTime);
        }
        finish(edge, stop);
    }

    private int find(int producer, int wantedNode, int wantedTime) {
        for (int use : layout.loop().uses(producer)) {
            for (int stop = lastStop[use]; stop >= roots && time[stop] >= wantedTime; stop = parent[stop]) {
                if (node[stop] == wantedNode && time[stop] == wantedTime) {
                    return stop;
                }
            }
        }
        return NONE;
    }

    /** Removes the edge's route, if it has one, and frees the stops that no other edge passes. */
    void ripUp(int edge) {
        int stop = lastStop[edge];
        lastStop[edge] = NONE;
        while (stop != NONE && --users[stop] == 0 && !isRoot(stop)) {
            resources.book(node[stop], layout.slot(time[stop]), -1);
            int previous = parent[stop];
            parent[stop] = firstFree;
            firstFree = stop;
            stop = previous;
        }
    }

    boolean overbooked(int edge) {
        for (int stop = lastStop[edge]; stop >= roots; stop = parent[stop]) {
            if (resources.overbooked(node[stop], layout.slot(time[stop]))) {
                return true;
            }
        }
        return false;
    }
}
