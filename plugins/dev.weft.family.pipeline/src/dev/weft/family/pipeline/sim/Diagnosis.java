package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.netlist.Clocks;
import dev.weft.family.pipeline.netlist.Domain;
import dev.weft.family.pipeline.netlist.Edge;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.netlist.Role;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Says why a run cannot go on, by following who waits for whom. */
final class Diagnosis {
    private static final int MOST_NAMED = 8;
    /** Below this load, a unit is fast enough on average. */
    private static final double SATURATED = 0.9;

    private final List<Unit> chain = new ArrayList<>();
    /** Where the chain closes on itself, or -1. */
    private int loopStart = -1;

    private Diagnosis(Unit first) {
        for (Unit unit = first; unit != null && loopStart < 0; unit = awaitedBy(unit)) {
            loopStart = chain.indexOf(unit);
            if (loopStart < 0) {
                chain.add(unit);
            }
        }
    }

    private static Unit awaitedBy(Unit unit) {
        return unit.stall()
                .filter(stall -> stall != Stall.WAITING)
                .map(stall -> stall == Stall.BLOCKED ? unit.awaited().receiver : unit.awaited().sender)
                .orElse(null);
    }

    /** Requires that a run in which nothing moves any more is complete. */
    static void requireComplete(List<Unit> units, long now) {
        List<Diagnosis> stuck = units.stream()
                .filter(unit -> unit.mustFinish() && !unit.isFinished()
                        || unit instanceof WindowUnit window && window.isInFrame())
                .map(Diagnosis::new)
                .toList();
        if (!stuck.isEmpty()) {
            throw stuck.stream()
                    .filter(each -> each.loopStart >= 0)
                    .findFirst()
                    .map(each -> each.deadlock(now))
                    .orElseGet(stuck.get(0)::shortfall);
        }
        Set<Unit> fed = downstreamOf(units.stream().filter(Unit::mustFinish).toList());
        for (Unit unit : fed) {
            for (Channel output : unit.outputs) {
                if (output.count() > output.edge.initial()
                        && !downstreamOf(List.of(output.receiver)).contains(unit)) {
                    Diagnosis left = new Diagnosis(output.receiver);
                    throw left.loopStart >= 0 ? left.deadlock(now) : leftOver(output);
                }
            }
        }
    }

    private static Set<Unit> downstreamOf(List<Unit> starts) {
        Set<Unit> reached = new LinkedHashSet<>(starts);
        Deque<Unit> pending = new ArrayDeque<>(starts);
        while (!pending.isEmpty()) {
            for (Channel output : pending.poll().outputs) {
                if (reached.add(output.receiver)) {
                    pending.add(output.receiver);
                }
            }
        }
        return reached;
    }

    private static ModelException leftOver(Channel channel) {
        long taken = channel.tokens() + channel.edge.initial() - channel.count();
        return new ModelException(
                channel.edge.location(),
                "the streams' rates do not match: " + channel.receiver.node.describe() + " takes only "
                        + Wording.count(taken, "token") + " from " + Wording.quote(channel.edge)
                        + ", but is sent more");
    }

    private ModelException deadlock(long now) {
        List<Unit> loop = chain.subList(loopStart, chain.size());
        String waits = "deadlock in cycle " + Clocks.cycles(now) + ": " + waits(loop) + ". ";
        // The stream to deepen is the full one whose receiver lacks something else.
        Optional<Edge> shallow = loop.stream()
                .filter(unit -> is(unit, Stall.BLOCKED))
                .min(Comparator.comparing(unit -> is(awaitedBy(unit), Stall.BLOCKED)))
                .map(unit -> unit.awaited().edge);
        return shallow.map(edge -> new ModelException(
                        edge.location(),
                        waits + "The FIFO of " + Wording.quote(edge) + " is too shallow: raise its `depth`, which is "
                                + edge.depth()))
                .orElseGet(() -> new ModelException(
                        loop.get(0).awaited().edge.location(),
                        waits + "This loop has no token: give a stream `initial = 1`, or `skip` one at first"));
    }

    private static boolean is(Unit unit, Stall cause) {
        return unit.stall().equals(Optional.of(cause));
    }

    private static String waits(List<Unit> units) {
        return units.stream()
                        .limit(MOST_NAMED)
                        .map(unit -> unit.node.describe()
                                + (is(unit, Stall.BLOCKED) ? " waits for room at " : " waits for a token from ")
                                + awaitedBy(unit).node.describe())
                        .collect(Collectors.joining("; "))
                + (units.size() > MOST_NAMED ? "; and " + (units.size() - MOST_NAMED) + " more" : "");
    }

    private ModelException shortfall() {
        Unit first = chain.get(0);
        Unit last = chain.get(chain.size() - 1);
        List<Unit> waiting = chain.subList(0, chain.size() - 1);
        String progress = first.node.describe() + " stops after " + Wording.count(first.firings(), "firing")
                + (first.limit() == Unit.NEVER ? "" : " of " + first.limit()) + ": "
                + (waiting.isEmpty() ? "" : waits(waiting) + ", which ");
        if (last.isFinished()) {
            return new ModelException(
                    waiting.get(waiting.size() - 1).awaited().edge.location(),
                    "the streams' rates do not match: " + progress + "has finished after "
                            + Wording.count(last.firings(), "firing"));
        }
        return new ModelException(
                last.node.location(),
                (is(last, Stall.WAITING) ? "deadlock: " : "no output comes: ")
                        + progress
                        + (waiting.isEmpty() ? "it " : "")
                        + (is(last, Stall.WAITING)
                                ? "calls `wait()`, and nothing will change that"
                                : "keeps firing without sending or taking a token"));
    }

    /** For a node that has missed its pace. */
    static ModelException overrun(Unit paced, long now) {
        Set<Unit> suspects = new LinkedHashSet<>();
        // A busy unit may only be between two stalls, so the trail goes on through it.
        for (Unit unit = paced; suspects.add(unit) && unit.awaited() != null; ) {
            unit = unit.awaited().sender == unit ? unit.awaited().receiver : unit.awaited().sender;
        }
        Unit busiest = suspects.stream()
                .filter(unit -> unit != paced && paced.stall().isPresent())
                .max(Comparator.comparingDouble(unit -> unit.load(now)))
                .orElse(paced);
        String late = paced.node.describe() + " cannot keep its `rate` after "
                + Wording.count(paced.firings(), "firing") + ": ";
        if (is(paced, Stall.BLOCKED) && busiest.load(now) < SATURATED) {
            Unit last =
                    suspects.stream().filter(unit -> is(unit, Stall.BLOCKED)).reduce(paced, (any, later) -> later);
            Edge full = last.awaited().edge;
            return new ModelException(
                    full.location(),
                    late + waits(List.of(last)) + " for longer than the FIFO of " + Wording.quote(full) + " lasts");
        }
        Node slow = busiest.node;
        boolean isLink = slow.role() instanceof Role.Transfer;
        return new ModelException(
                slow.location(),
                late + slow.describe()
                        + (slow.timing().domain().kind() == Domain.Kind.HOST
                                ? " on " + slow.timing().domain().describe()
                                : "")
                        + (isLink ? " cannot carry " + Wording.quote(across(slow)) + " fast enough" : " is too slow")
                        + ", or a FIFO before it is too shallow");
    }

    private static String across(Node transfer) {
        return transfer.inputs().get(0).from() + " -> "
                + transfer.outputs().get(0).to();
    }
}
