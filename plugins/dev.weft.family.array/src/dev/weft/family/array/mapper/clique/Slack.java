package dev.weft.family.array.mapper.clique;

import dev.weft.kernel.graph.Edge;

/** When the uncovered operations may issue, given the clique's members and the pins, and when they are meant to. */
final class Slack {
    private final Clique clique;
    private final Instance instance;
    private final int[] planned;
    private final Window window;

    Slack(Clique clique, int[] schedule, Window window) {
        this.clique = clique;
        this.window = window;
        instance = clique.instance;
        planned = schedule;
    }

    int earliest(int operation) {
        int time = window.earliest(operation);
        for (Edge edge : instance.graph.incoming(operation)) {
            if (clique.covers(edge.from())) {
                time = Math.max(time, clique.place(edge.from()).time() + span(edge));
            }
        }
        return time;
    }

    int latest(int operation) {
        int time = window.latest(operation);
        for (Edge edge : instance.graph.outgoing(operation)) {
            if (clique.covers(edge.to())) {
                time = Math.min(time, clique.place(edge.to()).time() - span(edge));
            }
        }
        return time;
    }

    private int span(Edge edge) {
        return instance.delay(edge) - edge.distance() * clique.ii;
    }

    /** The schedule's time, but just before the uncovered consumers for an operation that has no inputs to wait for. */
    int planned(int operation) {
        if (instance.graph.incoming(operation).stream().anyMatch(Edge::carriesValue)) {
            return planned[operation];
        }
        return instance.graph.outgoing(operation).stream()
                .filter(edge -> edge.carriesValue() && edge.distance() == 0)
                .mapToInt(edge -> Math.max(planned[edge.to()], earliest(edge.to())) - span(edge))
                .min()
                .orElse(planned[operation]);
    }

    void replan(int operation) {
        planned[operation] = clique.place(operation).time();
    }
}
