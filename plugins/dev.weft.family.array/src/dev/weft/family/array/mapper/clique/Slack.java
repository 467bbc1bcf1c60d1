package dev.weft.family.array.mapper.clique;

import dev.weft.kernel.graph.Edge;
import java.util.Arrays;

/** When the uncovered operations may issue, and when they are meant to, given the clique's members and the pins. */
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

    /** What the pins allow, whatever the members. */
    int first(int leader) {
        return Arrays.stream(instance.unit(leader))
                .map(member -> window.earliest(member) + instance.lead(member))
                .max()
                .orElseThrow();
    }

    int last(int leader) {
        return Arrays.stream(instance.unit(leader))
                .map(member -> window.latest(member) + instance.lead(member))
                .min()
                .orElseThrow();
    }

    /** The time within its slack that is nearest to the plan. If it has no slack, its consumers give way. */
    int target(int leader) {
        int time = retimed(leader, planned(leader));
        for (Edge edge : instance.graph.outgoing(leader)) {
            time = clique.covers(edge.to())
                    ? Math.min(time, clique.place(edge.to()).time() - span(edge))
                    : time;
        }
        return Math.min(last(leader), Math.max(time, earliest(leader)));
    }

    /** A value that is used many iterations later need not wait for them, if one end of its edge can move as far. */
    private int retimed(int leader, int planned) {
        int time = planned;
        for (Edge edge : instance.edges(leader)) {
            int other = Instance.other(edge, leader);
            if (edge.carriesValue() && edge.distance() > 1 && clique.covers(other)) {
                int theirs = clique.place(other).time();
                time = edge.to() == leader ? Math.min(time, theirs + span(edge)) : Math.max(time, theirs - span(edge));
            }
        }
        return time;
    }

    private int earliest(int leader) {
        int time = first(leader);
        for (int member : instance.unit(leader)) {
            for (Edge edge : instance.graph.incoming(member)) {
                if (clique.covers(edge.from())) {
                    time = Math.max(time, clique.place(edge.from()).time() + span(edge) + instance.lead(member));
                }
            }
        }
        return time;
    }

    private int span(Edge edge) {
        return instance.delay(edge) - edge.distance() * clique.ii;
    }

    /** The schedule's time, but just before its consumers for an operation that has no inputs to wait for. */
    private int planned(int leader) {
        if (instance.graph.incoming(leader).stream().anyMatch(Edge::carriesValue)) {
            return planned[leader];
        }
        return instance.graph.outgoing(leader).stream()
                .filter(edge -> edge.carriesValue() && edge.distance() == 0)
                .mapToInt(edge -> Math.max(planned[edge.to()], earliest(edge.to())) - span(edge))
                .min()
                .orElse(planned[leader]);
    }

    void replan(int leader) {
        Arrays.stream(instance.unit(leader))
                .forEach(member -> planned[member] = clique.place(member).time());
    }
}
