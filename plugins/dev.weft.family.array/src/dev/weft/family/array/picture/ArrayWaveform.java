package dev.weft.family.array.picture;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Step;
import dev.weft.family.array.simulate.Probe;
import dev.weft.family.array.simulate.Reading;
import dev.weft.family.array.simulate.Replay;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Cancellation;
import dev.weft.report.wave.Waveform;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/** The array's cycles as signals: what each PE issues, and what its registers and its links hold. */
public final class ArrayWaveform implements Waveform {
    private static final int COUNTER_BITS = 32;
    private static final double NANOS_PER_MICRO = 1000;

    private final Replay replay;
    private final Fabric fabric;
    private final Map<Signal, Integer> positions = new LinkedHashMap<>();
    private final Signal runningLoop = new Signal(List.of(), "loop", COUNTER_BITS);

    public ArrayWaveform(Replay replay) {
        this.replay = replay;
        fabric = replay.fabric();
        Map<Integer, Set<Signal>> byPe = new TreeMap<>();
        BiConsumer<Integer, Signal> add =
                (pe, signal) -> byPe.computeIfAbsent(pe, any -> new TreeSet<>(Comparator.comparing(Signal::name)))
                        .add(signal);
        for (MappedLoop loop : replay.loops()) {
            for (Placement placement : loop.mapping().placements()) {
                issueSignals(placement.pe()).forEach(signal -> add.accept(placement.pe(), signal));
            }
            replay.readings(loop).forEach(reading -> add.accept(owner(reading.step()), signal(reading)));
        }
        positions.put(runningLoop, 0);
        byPe.values().forEach(signals -> signals.forEach(signal -> positions.put(signal, positions.size())));
    }

    /** The operation, its iteration and its result. */
    private List<Signal> issueSignals(int pe) {
        return List.of(
                new Signal(scope(pe), "operation", COUNTER_BITS),
                new Signal(scope(pe), "iteration", COUNTER_BITS),
                new Signal(scope(pe), "result", valueBits()));
    }

    private Signal signal(Reading reading) {
        Step step = reading.step();
        String name =
                switch (step.kind()) {
                    case LINK -> "to_" + site(step.pe(fabric));
                    case BUFFER ->
                        "buffer_from_"
                                + site(fabric.links().get(step.resource()).from());
                    case REGISTER -> "register" + reading.register();
                    case INPUT -> "input" + reading.register();
                    case SHARED -> "shared" + reading.register();
                    case SPILL -> "spilled" + reading.register();
                    case OUTPUT, MOVE -> "output";
                };
        return new Signal(scope(owner(step)), name, valueBits());
    }

    private int valueBits() {
        return replay.kernel().isPresent() ? fabric.width() : Long.SIZE;
    }

    private int owner(Step step) {
        return step.kind() == Step.Kind.LINK
                ? fabric.links().get(step.resource()).from()
                : step.pe(fabric);
    }

    private List<String> scope(int pe) {
        return List.of("pe_" + site(pe));
    }

    private String site(int pe) {
        return fabric.row(pe) + "_" + fabric.col(pe);
    }

    @Override
    public List<Signal> signals() {
        return List.copyOf(positions.keySet());
    }

    @Override
    public String explanation() {
        StringBuilder text = new StringBuilder(
                "Only the array's cycles, without the host's. A result stands in the cycle of its issue.");
        if (replay.kernel().isEmpty()) {
            text.append("\nA value is a token: iteration * ")
                    .append(replay.loops().get(0).graph().size())
                    .append(" + operation + 1.");
        }
        for (int loop = 0; loop < replay.loops().size(); loop++) {
            for (Operation operation : replay.loops().get(loop).graph().operations()) {
                text.append("\nloop ")
                        .append(loop + 1)
                        .append(", operation ")
                        .append(operation.index())
                        .append(": ")
                        .append(operation.name());
            }
        }
        return text.toString();
    }

    @Override
    public OptionalDouble nanoseconds() {
        return replay.megahertz()
                .map(clock -> OptionalDouble.of(NANOS_PER_MICRO / clock))
                .orElse(OptionalDouble.empty());
    }

    @Override
    public void play(Listener listener, Cancellation cancellation) {
        Map<DataflowGraph, Probe> probes = new HashMap<>();
        for (MappedLoop loop : replay.loops()) {
            probes.put(loop.graph(), new Relay(loop, probes.size() + 1, listener));
        }
        replay.run(probes, cancellation);
    }

    /** Passes one loop's values on to the signals. */
    private final class Relay implements Probe {
        private final MappedLoop loop;
        private final int number;
        private final Listener listener;
        private final int[][] ofOperation;
        private final Map<Reading, Integer> ofReading = new HashMap<>();

        Relay(MappedLoop loop, int number, Listener listener) {
            this.loop = loop;
            this.number = number;
            this.listener = listener;
            ofOperation = loop.mapping().placements().stream()
                    .map(placement -> issueSignals(placement.pe()).stream()
                            .mapToInt(positions::get)
                            .toArray())
                    .toArray(int[][]::new);
        }

        @Override
        public void issued(int operation, long iteration, long result) {
            listener.value(ofOperation[operation][0], operation);
            listener.value(ofOperation[operation][1], iteration);
            if (loop.graph().operation(operation).hasResult()) {
                listener.value(ofOperation[operation][2], result);
            }
        }

        @Override
        public void holds(Reading reading, long value) {
            listener.value(ofReading.computeIfAbsent(reading, any -> positions.get(signal(reading))), value);
        }

        @Override
        public boolean endCycle(long cycle) {
            listener.value(positions.get(runningLoop), number);
            return listener.tick();
        }
    }
}
