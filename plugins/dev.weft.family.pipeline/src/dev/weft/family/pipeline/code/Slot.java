package dev.weft.family.pipeline.code;

import dev.weft.engine.family.Component;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Storage;
import dev.weft.model.source.Location;
import dev.weft.model.source.Sources;
import dev.weft.model.syntax.Direction;
import dev.weft.model.syntax.Named;
import java.util.List;
import java.util.Optional;

/** A port or variable of a stage or of the architecture, with the place by which typed code names it. */
public record Slot(Named declaration, Direction direction, Storage storage, Optional<Tensor> initial) {
    public static List<Slot> of(Component part) {
        return part.slots().stream()
                .map(slot -> new Slot(
                        slot.declaration(),
                        slot.direction(),
                        Storage.of(slot.declaration().getName(), slot.type()),
                        slot.initial()))
                .toList();
    }

    public static Optional<Slot> named(List<Slot> slots, String name) {
        return slots.stream().filter(slot -> slot.name().equals(name)).findFirst();
    }

    public String name() {
        return storage.name();
    }

    /** For one lane. */
    public DataType type() {
        return storage.type();
    }

    public boolean isPort() {
        return direction != Direction.NONE;
    }

    public Location location() {
        return Sources.locate(declaration);
    }
}
