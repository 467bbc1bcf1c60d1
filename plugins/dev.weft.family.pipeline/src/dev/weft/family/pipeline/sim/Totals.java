package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.code.Phase;
import dev.weft.family.pipeline.code.Site;
import dev.weft.family.pipeline.netlist.Clocks;
import dev.weft.family.pipeline.netlist.Edge;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.words.Countable;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.syntax.Direction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Sums up a run that has ended. */
record Totals(Netlist netlist, List<Unit> units, Routines host, int frames) {
    Tally tally(List<Channel> channels) {
        Map<Node, Tally.Activity> activities = new LinkedHashMap<>();
        units.forEach(unit -> activities.put(unit.node, unit.activity()));
        long end = end();
        Map<Edge, Tally.Traffic> traffic = new IdentityHashMap<>();
        channels.forEach(channel -> traffic.put(channel.edge, channel.traffic(end)));
        Map<String, Tensor> outputs = new LinkedHashMap<>();
        netlist.host().slots().stream()
                .filter(slot -> slot.isPort() && slot.direction() != Direction.IN)
                .forEach(slot -> outputs.put(slot.name(), host.lanes.contents(slot)));
        OptionalLong firstOutput = units.stream()
                .filter(unit -> unit.outputs.length == 0 && unit.inputs.length > 0 && unit.firings() > 0)
                .mapToLong(unit ->
                        unit.activity().firstFiring() + unit.node.timing().latency())
                .min();
        return new Tally(
                outputs,
                end,
                firstOutput,
                frame(end),
                activities,
                traffic,
                units.stream().flatMap(Totals::counts).toList(),
                overflows());
    }

    private Stream<SinkUnit> sinks() {
        return units.stream().filter(SinkUnit.class::isInstance).map(SinkUnit.class::cast);
    }

    /** A stage that only feeds others may run ahead of the last result, so it has no say. */
    private long end() {
        List<Unit> last = units.stream().filter(this::leavesResults).toList();
        return (last.isEmpty() ? units : last)
                .stream()
                        .mapToLong(unit -> unit instanceof SinkUnit && unit.firings() > 0 && !isCombinational(unit)
                                ? unit.activity().lastFiring()
                                : unit.activity().lastEnd())
                        .max()
                        .orElse(0);
    }

    /** Then a token arrives within the cycle that makes it, and that cycle counts too. */
    private static boolean isCombinational(Unit sink) {
        Unit sender = sink.inputs[0].sender;
        return sender.node.timing().latency() == 0;
    }

    private boolean leavesResults(Unit unit) {
        return unit instanceof SinkUnit
                || unit.node.outputs().stream().allMatch(Edge::isSelfLoop) && unit.mustFinish()
                || unit.node.outputs().isEmpty() && !unit.node.inputs().isEmpty()
                || unit.node
                        .code()
                        .filter(code -> !code.block(Phase.AFTER).isEmpty()
                                || netlist.host().slots().stream().anyMatch(slot -> code.assigns(slot.storage())))
                        .isPresent();
    }

    private OptionalLong frame(long end) {
        if (frames == 1) {
            return OptionalLong.of(end);
        }
        OptionalLong last =
                sinks().mapToLong(sink -> sink.endOfFrame(frames - 1)).max();
        return last.isEmpty()
                ? last
                : OptionalLong.of(last.getAsLong()
                        - sinks().mapToLong(sink -> sink.endOfFrame(frames - 2))
                                .max()
                                .orElseThrow());
    }

    private static Stream<Count> counts(Unit unit) {
        Tally.Activity activity = unit.activity();
        List<Count> counts = new ArrayList<>();
        counts.add(new Count(unit.node, Countable.FIRINGS, activity.firings()));
        counts.add(new Count(unit.node, Countable.STALLS, Clocks.cycles(activity.stalled())));
        activity.stalls()
                .forEach((cause, ticks) -> counts.add(new Count(unit.node, cause.word(), Clocks.cycles(ticks))));
        if (unit instanceof StageUnit stage) {
            stage.counts().forEach(counts::add);
            stage.routines
                    .overflows()
                    .forEach(watch -> counts.add(new Count(
                            unit.node,
                            Countable.OVERFLOWS,
                            watch.labels(),
                            Optional.empty(),
                            watch.count().get(0))));
        }
        return counts.stream();
    }

    /** The most frequent first. A function has one place, however often it is called. */
    private List<Tally.Overflow> overflows() {
        Map<Site.Narrowing, Long> counts = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(host),
                        units.stream().filter(StageUnit.class::isInstance).map(unit -> ((StageUnit) unit).routines))
                .flatMap(Routines::overflows)
                .forEach(watch -> counts.merge(watch.site(), watch.count().get(0), Long::sum));
        return counts.entrySet().stream()
                .map(count -> new Tally.Overflow(
                        count.getKey().location(), count.getKey().target(), count.getValue()))
                .sorted(Comparator.comparingLong(Tally.Overflow::count).reversed())
                .toList();
    }
}
