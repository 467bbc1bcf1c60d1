package dev.weft.family.pipeline.code;

import dev.weft.kernel.data.ScalarType;
import dev.weft.model.source.Location;
import java.util.Optional;

/** What an {@link Expr.Supplied} in a stage's code stands for. */
public sealed interface Site {
    Location location();

    /** A call. Its operand, if it has one, is a number or the subscript of the port. */
    record Request(Intrinsic intrinsic, Optional<Slot> port, Location location) implements Site {}

    /** Gives its operand, which may not fit the type that it is about to get. It is no hardware. */
    record Narrowing(ScalarType target, Location location) implements Site {}
}
