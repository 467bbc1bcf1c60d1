package dev.weft.family.array.picture;

import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Step;
import dev.weft.family.array.simulate.Probe;
import dev.weft.family.array.simulate.Reading;
import dev.weft.family.array.simulate.Replay;
import dev.weft.model.source.Cancellation;
import dev.weft.report.Picture;
import dev.weft.report.Playback;
import dev.weft.report.scene.Scene;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;

/** The first cycles that the array spends in one loop, over as many of its entries as they take. */
final class Recording implements Probe, Playback {
    private static final int MOST_CYCLES = 10_000;
    private static final int MOST_EVENTS = 500_000;

    private final LoopSheet sheet;
    private final MappedLoop loop;
    private final BiFunction<Integer, Long, String> spelling;
    private final List<Cycle> cycles = new ArrayList<>();
    private List<Result> results = new ArrayList<>();
    private List<Found> found = new ArrayList<>();
    private int events;
    private boolean cut;

    private record Result(int operation, long iteration, long value) {}

    private record Found(Reading reading, long value) {}

    private record Cycle(long sinceEntry, List<Result> results, List<Found> found) {}

    private Recording(LoopSheet sheet, MappedLoop loop, Replay replay) {
        this.sheet = sheet;
        this.loop = loop;
        spelling = replay.spelling(loop);
    }

    static Optional<Playback> of(LoopSheet sheet, MappedLoop loop, Replay replay, Cancellation cancellation) {
        Recording recording = new Recording(sheet, loop, replay);
        replay.run(Map.of(loop.graph(), recording), cancellation);
        return recording.cycles.isEmpty() ? Optional.empty() : Optional.of(recording);
    }

    @Override
    public void issued(int operation, long iteration, long result) {
        results.add(new Result(operation, iteration, result));
    }

    @Override
    public void holds(Reading reading, long value) {
        if (reading.step().kind() != Step.Kind.OUTPUT && reading.step().kind() != Step.Kind.SPILL) {
            found.add(new Found(reading, value));
        }
    }

    @Override
    public boolean endCycle(long cycle) {
        cut = cycles.size() == MOST_CYCLES || events > MOST_EVENTS;
        if (!cut) {
            cycles.add(new Cycle(cycle, results, found));
            events += results.size() + found.size();
            results = new ArrayList<>();
            found = new ArrayList<>();
        }
        return !cut;
    }

    @Override
    public int cycles() {
        return cycles.size();
    }

    @Override
    public boolean isCut() {
        return cut;
    }

    @Override
    public Scene scene(Picture picture, int index) {
        Cycle cycle = cycles.get(index);
        Instant instant = new Instant(index, new HashMap<>(), new HashMap<>(), new HashMap<>());
        for (Result result : cycle.results()) {
            boolean hasResult = loop.graph().operation(result.operation()).hasResult();
            instant.issued()
                    .put(
                            result.operation(),
                            new Instant.Issued(
                                    result.iteration(),
                                    hasResult ? spelling.apply(result.operation(), result.value()) : ""));
        }
        for (Found each : cycle.found()) {
            Step step = each.reading().step();
            String value = spelling.apply(each.reading().producer(), each.value());
            if (step.kind() == Step.Kind.LINK) {
                instant.onLinks().put(step.resource(), value);
            } else {
                instant.inRegisters()
                        .computeIfAbsent(step.pe(loop.fabric()), any -> new ArrayList<>())
                        .add(value);
            }
        }
        return sheet.draw(picture.role(), OptionalInt.of((int) (cycle.sinceEntry() % loop.ii())), Optional.of(instant));
    }
}
