package dev.weft.family.dataflow.mesh;

import dev.weft.engine.vocabulary.SettingType;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Expression;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The configuration of one PE.
 *
 * @param operands one for each of the function's
 */
record Cell(
        int pe,
        Optional<Operator> function,
        List<Input> inputs,
        List<Output> outputs,
        List<Supply> operands,
        List<Selection> memory,
        Location location) {
    /** The entry of an output table that selects the function's result. */
    static final int RESULT = -1;

    /** @param zeros those that wait there at first */
    record Input(Port port, Wire wire, int zeros) {}

    /** @param source {@link Cell#RESULT}, or the input that it copies */
    record Output(Port port, Wire wire, int source) {}

    /** An entry of an operand table: an input, or a word of the local memory. */
    record Supply(boolean isLocal, int index) {
        private static final String LOCAL = "local";

        static final SettingType<Supply> TYPE =
                new SettingType<>("the number of an input, or `local(word)`", List.of(LOCAL), Supply::read);

        private static Supply read(Value value, String subject, Expression place) {
            Value number = value instanceof Value.AppliedWord applied
                            && applied.word().name().equals(LOCAL)
                            && applied.arguments().size() == 1
                    ? applied.arguments().get(0).value()
                    : value;
            if (!(number instanceof Value.Int)) {
                throw new ModelException(
                        Sources.span(place),
                        subject + " takes " + TYPE.description() + ", but has " + Wording.quote(value));
            }
            return new Supply(
                    number != value, Values.integerIn(number, Integer.MIN_VALUE, Integer.MAX_VALUE, "an entry", place));
        }
    }

    /** It leaves its PE unconfigured. */
    boolean isBlank() {
        return function.isEmpty() && outputs.isEmpty();
    }

    String label() {
        return function.map(Operator::name).orElse(isBlank() ? "" : "route");
    }

    /** The wires that it drives with its result, or with an input. */
    List<Wire> driven(int source) {
        return outputs.stream()
                .filter(output -> output.source() == source)
                .map(Output::wire)
                .toList();
    }

    /** "east = ACC(local(0), west, north); south = north". */
    String text() {
        String result = operands.stream()
                .map(supply -> supply.isLocal()
                        ? "local(" + supply.index() + ")"
                        : inputs.get(supply.index()).port().toString())
                .collect(Collectors.joining(", ", label() + "(", ")"));
        if (outputs.isEmpty()) {
            return isBlank() ? "nothing" : result;
        }
        return outputs.stream()
                .map(output -> output.port() + " = "
                        + (output.source() == RESULT
                                ? result
                                : inputs.get(output.source()).port()))
                .collect(Collectors.joining("; "));
    }
}
