package dev.weft.family.array.mapper.clique;

import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.Placement;
import dev.weft.kernel.graph.Edge;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Brings uncovered operations into a clique: it moves each within its slack, and puts routing operations on the edges
 * that fail. Where an edge still fails, the member at its other end becomes uncovered. That costs more each time it
 * happens to the same member, so that two operations do not displace one another for ever.
 */
final class Rescheduler {
    private static final int POSITIONS_TRIED = 12;
    private static final int PER_EVICTION = 40;
    private static final int PER_EDGE_OF_EVICTED = 10;
    private static final int PER_EARLIER_EVICTION = 20;

    private final Clique clique;
    private final Instance instance;
    private final Slack slack;
    private final Dice dice;
    private final Effort effort;
    private final Shortages shortages;
    private final int[] evictions;

    /** A position that has been tried, with the PE of the address operation, and the members that it would evict. */
    private record Trial(Positions.Position position, int addressPe, BitSet evicted, int cost) {}

    Rescheduler(Clique clique, Slack slack, Dice dice, Effort effort, Shortages shortages) {
        this.clique = clique;
        this.slack = slack;
        this.dice = dice;
        this.effort = effort;
        this.shortages = shortages;
        instance = clique.instance;
        evictions = new int[instance.graph.size()];
    }

    /** Producers come before their consumers, so a delay is passed on within the round. Returns how many moved. */
    int round(int[] leaders) {
        int moved = 0;
        for (int leader : leaders) {
            if (!Arrays.stream(instance.unit(leader)).allMatch(clique::covers)) {
                shortages.noteMissed(leader);
                remove(leader);
                if (isStuck(leader) && dice.below(4) == 0) {
                    makeRoom(leader);
                }
                if (!place(leader)) {
                    makeRoom(leader);
                    place(leader);
                }
                moved++;
            }
        }
        return moved;
    }

    /** The last two may keep displacing one another because a third is in the way. */
    private boolean isStuck(int leader) {
        return clique.uncovered() <= 2 && evictions[leader] > 2;
    }

    /** Evicts what takes the target slots at one of an operation's hosts, and perhaps a user of a port or a preset. */
    private void makeRoom(int leader) {
        for (int member : instance.unit(leader)) {
            int host = dice.pick(instance.hosts(member).stream().toArray());
            for (int time : new int[] {slack.target(leader) - instance.lead(member), dice.below(clique.ii)}) {
                if (clique.issuer(host, time) != Instance.NONE) {
                    evict(clique.issuer(host, time));
                }
            }
        }
        int other = dice.below(instance.graph.size());
        if (instance.demands(other, 0).length > 0 || !instance.presets(other).isEmpty()) {
            evict(other);
        }
    }

    private void evict(int operation) {
        evictions[instance.leaderOf(operation)]++;
        remove(instance.leaderOf(operation));
    }

    private void remove(int leader) {
        Arrays.stream(instance.unit(leader)).forEach(clique::remove);
    }

    private int evictionCost(int operation) {
        return PER_EVICTION
                + PER_EDGE_OF_EVICTED * instance.edges(operation).size()
                + PER_EARLIER_EVICTION * evictions[instance.leaderOf(operation)];
    }

    private boolean place(int leader) {
        Trial best = null;
        int tried = 0;
        BitSet full = new BitSet();
        for (Positions.Position position :
                new Positions(clique, leader, this::evictionCost).ranked(slack, dice, effort)) {
            if (best != null && (best.cost() <= position.cost() || tried >= POSITIONS_TRIED)
                    || tried >= 4 * POSITIONS_TRIED) {
                break;
            }
            if (!full.get(position.pe())) {
                tried++;
                Optional<Trial> trial = tryOut(leader, position, full);
                best = trial.isPresent() && (best == null || trial.get().cost() < best.cost()) ? trial.get() : best;
            }
        }
        if (best == null) {
            return false;
        }
        BitSet evicted = new BitSet();
        boolean joined = join(leader, best.position().pe(), best.position().time(), evicted)
                && (best.addressPe() == Instance.NONE
                        || join(
                                instance.addressOf(leader),
                                best.addressPe(),
                                best.position().time() - 1,
                                evicted));
        if (joined) {
            evicted.stream().forEach(this::evict);
            slack.replan(leader);
        } else {
            remove(leader);
        }
        return joined;
    }

    /** Leaves the clique as it was. A PE that cannot hold the operation's presets is marked as full. */
    private Optional<Trial> tryOut(int leader, Positions.Position position, BitSet full) {
        BitSet evicted = new BitSet();
        Optional<Trial> best = Optional.empty();
        int address = instance.addressOf(leader);
        if (!join(leader, position.pe(), position.time(), evicted)) {
            full.set(position.pe(), !instance.presets(leader).isEmpty());
        } else if (address == Instance.NONE) {
            best = Optional.of(trial(position, Instance.NONE, evicted));
        } else {
            int[] row = instance.rowOf(position.pe()).stream()
                    .filter(instance.hosts(address)::get)
                    .toArray();
            dice.shuffle(row, row.length);
            for (int next = 0;
                    next < row.length
                            && best.filter(found -> found.evicted().equals(evicted))
                                    .isEmpty();
                    next++) {
                BitSet all = (BitSet) evicted.clone();
                if (clique.admits(address, row[next], position.time() - 1)
                        && join(address, row[next], position.time() - 1, all)) {
                    Trial trial = trial(position, row[next], all);
                    best = best.filter(found -> found.cost() <= trial.cost()).or(() -> Optional.of(trial));
                }
                clique.remove(address);
            }
        }
        clique.remove(leader);
        return best;
    }

    private Trial trial(Positions.Position position, int addressPe, BitSet evicted) {
        return new Trial(
                position,
                addressPe,
                evicted,
                position.cost()
                        - position.evictions()
                        + evicted.stream().map(this::evictionCost).sum());
    }

    /** Adds an operation, and notes the members to which an edge fails. It cannot do without itself. */
    private boolean join(int operation, int pe, int time, BitSet evicted) {
        clique.add(operation, pe, time);
        if (!clique.passesRegisterTest()) {
            return false;
        }
        for (Edge edge : instance.edges(operation)) {
            int other = Instance.other(edge, operation);
            if (clique.covers(other) && !evicted.get(other) && !route(edge)) {
                if (instance.leaderOf(other) == instance.leaderOf(operation)) {
                    return false;
                }
                evicted.set(other);
            }
        }
        return true;
    }

    private boolean route(Edge edge) {
        Placement consumer = clique.place(edge.to());
        int arrival = consumer.time() + edge.distance() * clique.ii;
        if (!edge.carriesValue()) {
            return arrival > clique.place(edge.from()).time();
        }
        Tap tap = new Ways(clique, edge.from(), arrival, effort).to(consumer.pe(), arrival);
        boolean routed = tap != null && clique.connect(edge, tap) && clique.passesRegisterTest();
        if (!routed) {
            clique.disconnect(edge);
        }
        return routed;
    }
}
