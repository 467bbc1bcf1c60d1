package dev.weft.kernel.typing;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Expr;
import dev.weft.model.source.Location;
import dev.weft.model.source.Sources;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;

/** Makes conversions explicit, for one place in the source. */
record Conversions(Location location, Optional<SuppliedCalls> watcher) {
    Conversions(Location location) {
        this(location, Optional.empty());
    }

    static Conversions at(EObject place) {
        return new Conversions(Sources.locate(place));
    }

    /** The same, but a family sees the values that may not fit their target. */
    Conversions watchedIn(Routine routine) {
        return new Conversions(location, routine.watcher());
    }

    Expr apply(Opcode opcode, ScalarType type, Expr... operands) {
        return new Expr.Apply(Computation.of(opcode, type), List.of(operands), location);
    }

    /** Converts as an assignment or a cast does. */
    Expr convert(Typed value, ScalarType target) {
        ScalarType source = value.type();
        FixedPoint.requireBits(this, value, target);
        if (target.equals(ScalarType.BOOL)) {
            return truth(value);
        }
        if (source.isFloat()) {
            return fromFloat(value, target);
        }
        if (target.isFloat()) {
            Typed exact = value.round() && source.isFixed() ? FixedPoint.roundToInteger(this, value) : value;
            return scaled(
                    change(Opcode.ITOF, exact.expr(), target), -exact.type().fraction());
        }
        return narrow(FixedPoint.align(this, value, target), target, value.saturate());
    }

    private Expr narrow(Expr value, ScalarType target, boolean saturates) {
        Expr watched = watcher.isEmpty() || target.raw().includes(value.type())
                ? value
                : watcher.get().narrowing(value, target, location);
        return resize(saturates ? clamp(watched, target) : watched, target.raw());
    }

    Expr truth(Typed value) {
        Expr expr = value.expr();
        if (expr.type().equals(ScalarType.BOOL)) {
            return expr;
        }
        ScalarType type = expr.type().promoted();
        return apply(type.isFloat() ? Opcode.FNE : Opcode.NE, type, resize(expr, type), new Expr.Literal(type, 0));
    }

    /** Converts between integer types, keeping the low bits. */
    Expr resize(Expr expr, ScalarType target) {
        return change(Opcode.CAST, expr, target);
    }

    private Expr change(Opcode opcode, Expr expr, ScalarType target) {
        if (expr.type().equals(target)) {
            return expr;
        }
        Computation computation = new Computation(opcode, expr.type(), target);
        return expr instanceof Expr.Literal literal
                ? new Expr.Literal(target, computation.evaluate(literal.value(), 0, 0))
                : new Expr.Apply(computation, List.of(expr), location);
    }

    private Expr fromFloat(Typed value, ScalarType target) {
        ScalarType source = value.type();
        Expr number = scaled(value.expr(), target.fraction());
        if (value.round()) {
            number = apply(Opcode.FROUND, source, number);
        } else if (target.isFixed()) {
            number = apply(Opcode.FFLOOR, source, number);
        }
        if (target.isFloat()) {
            return change(Opcode.FCAST, number, target);
        }
        boolean wraps = target.isFixed() && !value.saturate() && !target.raw().equals(ScalarType.U64);
        return wraps || watcher.isPresent() && target.bits() < Long.SIZE
                ? narrow(change(Opcode.FTOI, number, ScalarType.I64), target, !wraps)
                : change(Opcode.FTOI, number, target.raw());
    }

    private Expr scaled(Expr number, int powerOfTwo) {
        ScalarType type = number.type();
        return powerOfTwo == 0
                ? number
                : apply(Opcode.FMUL, type, number, new Expr.Literal(type, type.fromReal(Math.scalb(1.0, powerOfTwo))));
    }

    /** Limits an integer to the raw range of a type. */
    Expr clamp(Expr expr, ScalarType target) {
        ScalarType source = expr.type();
        ScalarType type = source.promoted();
        Expr result = resize(expr, type);
        if (source.least().compareTo(target.least()) < 0) {
            result = apply(
                    Opcode.MAX,
                    type,
                    result,
                    new Expr.Literal(type, target.least().longValue()));
        }
        if (source.greatest().compareTo(target.greatest()) > 0) {
            result = apply(
                    Opcode.MIN,
                    type,
                    result,
                    new Expr.Literal(type, target.greatest().longValue()));
        }
        return result;
    }
}
