package dev.weft.engine.flow;

import dev.weft.engine.elaborate.Plan;
import dev.weft.engine.elaborate.Sampling;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Verification;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.Backend;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Wording;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the reference says that the outputs of a design must be: all their elements, or those at a sample of places. */
final class Expected {
    private final Map<String, Tensor> values = new LinkedHashMap<>();
    private BitSet sample;
    private String note;

    /** Runs the reference. Its run-time errors are thrown, since hardware would pass over them. */
    static Expected of(Plan plan, Map<String, Tensor> inputs, SearchOptions options) {
        Expected expected = new Expected();
        if (plan.sampling().isPresent()) {
            expected.sample(plan, inputs, options);
        } else {
            Stream.concat(plan.program().stream(), plan.reference().stream())
                    .forEach(program -> expected.values.putAll(
                            Backend.run(program, inputs, plan.family().maxIterations(), options.cancellation())));
        }
        return expected;
    }

    private void sample(Plan plan, Map<String, Tensor> inputs, SearchOptions options) {
        Sampling sampling = plan.sampling().orElseThrow();
        DataType shape = sampling.outputs();
        Map<String, Tensor> data = new LinkedHashMap<>();
        for (Program.DataParameter parameter : sampling.element().parameters()) {
            data.put(
                    parameter.name(),
                    inputs.getOrDefault(
                            parameter.name(),
                            new Tensor(DataType.scalar(parameter.type().element()))));
        }
        plan.parameters().stream().filter(Program.DataParameter::isOutput).forEach(output -> {
            values.put(output.name(), new Tensor(output.type()));
            data.put(output.name(), new Tensor(DataType.scalar(output.type().element())));
        });
        Runnable element =
                Backend.COMPILED.bind(sampling.element(), List.copyOf(data.values()), options.cancellation());
        BitSet positions = choose(sampling.count(), shape.size(), new Random(options.seed()));
        positions.stream().forEach(position -> {
            options.cancellation().check();
            for (int d = 0; d < sampling.indices().size(); d++) {
                data.get(sampling.indices().get(d).name()).set(0, shape.index(position, d));
            }
            values.keySet().forEach(name -> data.get(name).clear());
            element.run();
            values.forEach((name, tensor) -> tensor.set(position, data.get(name).get(0)));
        });
        if (sampling.count() < shape.size()) {
            sample = positions;
            note = "compared at " + sampling.count() + " of " + shape.size() + " places, chosen by seed "
                    + options.seed();
        }
    }

    /** Floyd's algorithm: every set of so many positions is as likely as any other. */
    private static BitSet choose(int count, int size, Random random) {
        BitSet chosen = new BitSet(size);
        for (int last = size - count; last < size; last++) {
            int position = random.nextInt(last + 1);
            chosen.set(chosen.get(position) ? last : position);
        }
        return chosen;
    }

    /** Says how much was compared, if that is not all. */
    Optional<String> note() {
        return Optional.ofNullable(note);
    }

    DesignResult.Verdict compare(Map<String, Tensor> outputs) {
        Optional<String> mismatch = values.entrySet().stream()
                .flatMap(output ->
                        firstDifference(output.getKey(), outputs.get(output.getKey()), output.getValue()).stream())
                .findFirst();
        return new DesignResult.Verdict(sample == null ? Verification.FULL : Verification.SAMPLED, mismatch);
    }

    /** The reference's outputs that are known whole, and that differ from the hardware's. */
    Map<String, Tensor> unlike(Map<String, Tensor> outputs) {
        Map<String, Tensor> unlike = new LinkedHashMap<>(sample == null ? values : Map.of());
        unlike.entrySet()
                .removeIf(each -> !outputs.containsKey(each.getKey())
                        || firstDifference(each.getKey(), outputs.get(each.getKey()), each.getValue())
                                .isEmpty());
        return unlike;
    }

    private Optional<String> firstDifference(String name, Tensor actual, Tensor expected) {
        return (sample == null ? IntStream.range(0, expected.size()) : sample.stream())
                .filter(i -> actual.get(i) != expected.get(i))
                .mapToObj(i -> Wording.quote(name + expected.type().subscripts(i)) + " is " + actual.format(i)
                        + ", but the reference gives " + expected.format(i))
                .findFirst();
    }
}
