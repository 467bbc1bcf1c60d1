package dev.weft.engine.flow;

import dev.weft.engine.elaborate.InputFiles;
import dev.weft.engine.elaborate.Plan;
import dev.weft.engine.format.NumberTable;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Expression;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The values of a design's inputs.
 *
 * @param random the names of those that were given no data
 */
record Inputs(Map<String, Tensor> values, List<String> random) {
    static final Inputs NONE = new Inputs(Map.of(), List.of());

    /** The files replace what the design gives. */
    static Inputs of(Plan plan, Map<String, Path> replacements, InputFiles files) {
        Diagnostics errors = new Diagnostics();
        Map<String, Tensor> values = new LinkedHashMap<>();
        List<String> random = new ArrayList<>();
        for (Program.DataParameter input : plan.parameters()) {
            String name = input.name();
            int position = plan.parameters().indexOf(input);
            if (!input.isInput()) {
                continue;
            }
            if (replacements.containsKey(name)) {
                Path file = replacements.get(name);
                errors.attempt(() -> values.put(name, fromFile(input, file, files, Location.startOf(file.toString()))));
            } else if (plan.data().containsKey(name)) {
                errors.attempt(() ->
                        values.put(name, given(input, position, plan.data().get(name), files)));
            } else {
                values.put(name, Generators.random(position, input.type(), 0));
                random.add(name);
            }
        }
        errors.throwIfErrors();
        return new Inputs(values, random);
    }

    private static Tensor given(
            Program.DataParameter input, int position, Plan.Deferred<Expression> data, InputFiles files) {
        Expression place = data.source();
        Value value = data.environment().evaluate(place);
        if (value instanceof Value.Text path) {
            return fromFile(input, files.find(path.location(), path.value()), files, Sources.span(place));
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
        return Generators.generate(position, input.type(), call.word().name(), call.arguments(), place);
    }

    private static Tensor fromFile(Program.DataParameter input, Path file, InputFiles files, Location place) {
        DataType type = input.type();
        NumberTable table = files.numbers(file, type.shape(), place);
        String needs = Wording.quote(input.name()) + " is " + Wording.quote(type);
        if (table.shape().size() > 1
                && table.shape().size() == type.shape().size()
                && !table.shape().contains(1)
                && !table.shape().equals(type.shape())) {
            String found = table.shape().stream().map(String::valueOf).collect(Collectors.joining(" by "));
            throw new ModelException(place, needs + ", but " + Wording.quote(file) + " is " + found + " (rows first)");
        }
        if (table.size() != type.size()) {
            throw new ModelException(
                    place,
                    needs + " and needs " + Wording.count(type.size(), "value") + ", but " + Wording.quote(file)
                            + " has " + table.size());
        }
        Tensor tensor = new Tensor(type);
        for (int i = 0; i < tensor.size(); i++) {
            int position = i;
            tensor.set(i, Numbers.encode(type.element(), table.get(i), () -> table.locate(position)));
        }
        return tensor;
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
