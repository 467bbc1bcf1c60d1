package dev.weft.engine.elaborate;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Direction;
import dev.weft.model.syntax.ReferenceKernel;
import java.util.ArrayList;
import java.util.List;

/**
 * A reference that computes one element of each output, to be run at a sample of the positions.
 *
 * @param indices the kernel's inputs that take the subscripts of the position, outermost first
 * @param outputs the type of one of the design's outputs, which all have the same shape
 */
public record Sampling(Program element, List<Program.DataParameter> indices, DataType outputs, int count) {
    static Sampling of(Program element, int count, List<Program.DataParameter> own, ReferenceKernel place) {
        List<Program.DataParameter> results =
                own.stream().filter(Program.DataParameter::isOutput).toList();
        if (results.isEmpty()) {
            throw Sources.error(place, "the kernel has no output to sample");
        }
        DataType first = results.get(0).type();
        for (Program.DataParameter result : results) {
            if (!result.type().shape().equals(first.shape())) {
                throw Sources.error(place, "only outputs of one shape can be sampled");
            }
            DataType scalar = DataType.scalar(result.type().element());
            if (!has(element.parameters(), result.name(), scalar, Direction.OUT)) {
                throw Sources.error(
                        place,
                        "a sampled reference gives one element of each output; add "
                                + Wording.quote("out " + result.name() + ": " + scalar));
            }
        }
        List<Program.DataParameter> indices = new ArrayList<>();
        for (Program.DataParameter wanted : element.parameters()) {
            boolean isNew = own.stream().noneMatch(each -> each.name().equals(wanted.name()));
            boolean isIn = wanted.direction() == Direction.IN;
            if (isNew && isIn && wanted.type().equals(DataType.scalar(ScalarType.I32))) {
                indices.add(wanted);
            } else if (!(isIn
                    ? has(own, wanted.name(), wanted.type(), Direction.IN)
                    : results.stream().anyMatch(result -> result.name().equals(wanted.name())))) {
                throw Sources.error(
                        place,
                        "the reference has "
                                + Wording.quote(wanted.direction() + " " + wanted.name() + ": " + wanted.type())
                                + ", which is neither data of the kernel nor an `i32` subscript");
            }
        }
        if (indices.size() != first.shape().size()) {
            throw Sources.error(
                    place,
                    Wording.quote(results.get(0).name() + ": " + first) + " needs "
                            + Wording.count(first.shape().size(), "subscript")
                            + ", such as `in row: i32`, but the reference has " + indices.size());
        }
        return new Sampling(element, List.copyOf(indices), first, Math.min(count, first.size()));
    }

    private static boolean has(List<Program.DataParameter> all, String name, DataType type, Direction direction) {
        return all.stream()
                .anyMatch(
                        each -> each.name().equals(name) && each.type().equals(type) && each.direction() == direction);
    }
}
