package dev.weft.engine.flow;

import dev.weft.engine.elaborate.DataPlan;
import dev.weft.engine.elaborate.InputFiles;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Expression;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The values of a design's data. Files and literals are read at once, and kernels run when their data is asked for. */
final class Inputs {
    private final Map<String, DataPlan.Input> planned;
    private final Map<String, Path> replacements;
    private final KernelRuns kernels;
    private final Map<String, Tensor> values = new HashMap<>();
    private final List<String> random = new ArrayList<>();

    /** The files replace what the design gives. */
    Inputs(DataPlan plan, Map<String, Path> replacements, Cancellation cancellation) {
        this.planned = plan.inputs();
        this.replacements = replacements;
        kernels = new KernelRuns(this::value, cancellation);
    }

    /** Reads the data of some names, and what that is made from. */
    void read(Set<String> wanted, InputFiles files) {
        Set<String> needed = new HashSet<>();
        wanted.forEach(name -> need(name, needed));
        Diagnostics errors = new Diagnostics();
        planned.values().stream()
                .filter(input -> needed.contains(input.name()) || replacements.containsKey(input.name()))
                .forEach(input -> errors.attempt(() -> read(input, files)));
        errors.throwIfErrors();
    }

    private void need(String name, Set<String> needed) {
        if (planned.containsKey(name) && needed.add(name) && !replacements.containsKey(name)) {
            planned.get(name).maker().ifPresent(call -> call.inputs().forEach(input -> need(input.name(), needed)));
        }
    }

    private void read(DataPlan.Input input, InputFiles files) {
        String name = input.name();
        if (replacements.containsKey(name)) {
            Path file = replacements.get(name);
            values.put(name, DataFiles.read(input, file, files, Location.startOf(file.toString())));
        } else if (input.origin().isEmpty()) {
            values.put(name, Generators.random(input.position(), input.type(), 0));
            random.add(name);
        } else if (input.maker().isEmpty()) {
            values.put(name, given(input, input.origin().get(), files));
        }
    }

    /** Empty for a name that is not the design's, or that was not read. */
    Optional<Tensor> value(String name) {
        return Optional.ofNullable(values.get(name)).or(() -> Optional.ofNullable(planned.get(name))
                .flatMap(DataPlan.Input::maker)
                .map(kernels::output));
    }

    private static Tensor given(DataPlan.Input input, DataPlan.Origin data, InputFiles files) {
        Expression place = data.value();
        Value value = data.environment().evaluate(place);
        if (value instanceof Value.Text path) {
            return DataFiles.read(input, files.find(path.location(), path.value()), files, Sources.span(place));
        }
        Value.AppliedWord call = value instanceof Value.Word word
                ? new Value.AppliedWord(word, List.of())
                : value instanceof Value.AppliedWord applied ? applied : null;
        if (call == null) {
            return Numbers.tensor(input.name(), input.type(), value, place);
        }
        if (!Generators.NAMES.contains(call.word().name())) {
            throw Values.unknownName(call.word(), place, Generators.NAMES);
        }
        return Generators.generate(input.position(), input.type(), call.word().name(), call.arguments(), place);
    }

    /** Says which inputs are random, or nothing. */
    Optional<String> randomNote() {
        return random.isEmpty()
                ? Optional.empty()
                : Optional.of("repeatable random values for "
                        + random.stream().map(Wording::quote).collect(Collectors.joining(", "))
                        + ", for want of `data`");
    }
}
