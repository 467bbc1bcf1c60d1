package dev.weft.family.array.mapper.clique;

import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.Placement;
import dev.weft.kernel.graph.Edge;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Brings uncovered operations into a clique: it moves each within its slack, and puts routing operations on the edges
 * that fail. Where that is not enough, it takes out members that are in the way, and they become uncovered.
 */
final class Rescheduler {
    private static final int POSITIONS_TRIED = 10;

    private final Clique clique;
    private final Instance instance;
    private final Slack slack;
    private final Dice dice;
    private final Effort effort;
    private final Shortages shortages;

    Rescheduler(Clique clique, Slack slack, Dice dice, Effort effort, Shortages shortages) {
        this.clique = clique;
        this.slack = slack;
        this.dice = dice;
        this.effort = effort;
        this.shortages = shortages;
        instance = clique.instance;
    }

    /** Producers come before their consumers, so that a delay is passed on within the round. */
    void round(int[] leaders) {
        for (int leader : leaders) {
            if (!Arrays.stream(instance.unit(leader)).allMatch(clique::covers)) {
                mend(leader);
            }
        }
    }

    private void mend(int leader) {
        evict(leader);
        boolean placed = place(leader)
                || evictAll(instance.graph.outgoing(leader).stream().mapToInt(Edge::to)) && place(leader)
                || evictAll(obstacles(leader)) && place(leader);
        if (!placed) {
            shortages.noteMissed(leader);
            if (evictAll(Arrays.stream(instance.unit(leader)).flatMap(member -> instance.graph.incoming(member).stream().mapToInt(Edge::from)))) {
                place(leader);
            }
        }
    }

    /** Whatever takes the slots of one of its hosts around the planned time, and of the PEs that have its inputs. */
    private IntStream obstacles(int leader) {
        int[] hosts = instance.hosts(leader).stream().toArray();
        int time = Math.max(slack.earliest(leader), Math.min(slack.latest(leader), slack.planned(leader)));
        IntStream.Builder found = IntStream.builder();
        int host = dice.pick(hosts);
        found.add(clique.issuer(host, time));
        found.add(clique.issuer(host, dice.below(clique.ii)));
        for (Edge edge : instance.graph.incoming(leader)) {
            if (edge.carriesValue() && clique.covers(edge.from())) {
                Holder result = clique.holders(edge.from()).get(0);
                found.add(clique.issuer(dice.pick(instance.readers(result.pe).stream().toArray()), result.ready));
            }
        }
        return found.build().filter(operation -> operation != Instance.NONE);
    }

    /** Returns whether any was a member. */
    private boolean evictAll(IntStream operations) {
        int before = clique.uncovered();
        Arrays.stream(operations.toArray()).forEach(this::evict);
        return clique.uncovered() > before;
    }

    private void evict(int operation) {
        Arrays.stream(instance.unit(instance.leaderOf(operation))).forEach(clique::remove);
    }

    private boolean place(int leader) {
        List<Placement> positions = Positions.of(clique, leader, slack, dice, effort);
        // The best few may all fail for one cause, such as a full register file, so the later tries spread out.
        for (int tried = 0; tried < Math.min(POSITIONS_TRIED, positions.size()); tried++) {
            boolean spreads = tried >= POSITIONS_TRIED / 2 && positions.size() > POSITIONS_TRIED;
            Placement place = positions.get(spreads ? tried + dice.below((positions.size() - tried) / 2 + 1) : tried);
            if (join(leader, place.pe(), place.time())) {
                if (joinAddress(leader, place)) {
                    slack.replan(leader);
                    return true;
                }
                clique.remove(leader);
            }
        }
        return false;
    }

    private boolean joinAddress(int access, Placement place) {
        int address = instance.addressOf(access);
        if (address == Instance.NONE) {
            return true;
        }
        int[] row = instance.rowOf(place.pe()).stream().filter(instance.hosts(address)::get).toArray();
        dice.shuffle(row, row.length);
        return Arrays.stream(row).anyMatch(pe -> clique.admits(address, pe, place.time() - 1) && join(address, pe, place.time() - 1));
    }

    private boolean join(int operation, int pe, int time) {
        clique.add(operation, pe, time);
        boolean joined = clique.passesRegisterTest()
                && instance.graph.incoming(operation).stream().allMatch(this::route)
                && instance.graph.outgoing(operation).stream().allMatch(this::route)
                && clique.passesRegisterTest();
        if (!joined) {
            clique.remove(operation);
        }
        return joined;
    }

    private boolean route(Edge edge) {
        if (!edge.carriesValue() || !clique.covers(edge.from()) || !clique.covers(edge.to()) || clique.tap(edge) != null) {
            return true;
        }
        Placement consumer = clique.place(edge.to());
        int arrival = consumer.time() + edge.distance() * clique.ii;
        Tap tap = new Ways(clique, edge.from(), arrival, effort).to(consumer.pe(), arrival);
        return tap != null && clique.connect(edge, tap);
    }
}
