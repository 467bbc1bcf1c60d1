package dev.weft.kernel.typing;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Opcode;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Call;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The built-in functions of kernel code. */
public enum KernelFunction {
    ABS(1),
    MIN(2),
    MAX(2),
    CLAMP(3),
    SQRT(1),
    EXP(1),
    LOG(1),
    SIN(1),
    COS(1),
    FLOOR(1),
    CEIL(1),
    ROUND(1),
    SATURATE(1),
    CLZ(1),
    POPCOUNT(1);

    private final int arity;

    KernelFunction(int arity) {
        this.arity = arity;
    }

    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Optional<KernelFunction> named(String name) {
        return Arrays.stream(values())
                .filter(function -> function.text().equals(name))
                .findFirst();
    }

    /** Whether it steers the conversion of its operand, instead of computing something itself. */
    boolean steersConversion() {
        return this == ROUND || this == SATURATE;
    }

    Typed call(List<Typed> arguments, Call place) {
        boolean variadic = this == MIN || this == MAX;
        if (arguments.size() < arity || arguments.size() > arity && !variadic) {
            throw Sources.error(
                    place,
                    Wording.quote(text()) + " takes " + (variadic ? "at least " : "")
                            + Wording.count(arity, "argument"));
        }
        Arithmetic arithmetic = Arithmetic.at(place);
        Typed x = arguments.get(0);
        return switch (this) {
            case ABS -> arithmetic.unary(Opcode.ABS, x);
            case MIN, MAX ->
                arguments.stream()
                        .reduce((a, b) -> arithmetic.binary(Opcode.valueOf(name()), a, b))
                        .orElseThrow();
            case CLAMP ->
                arithmetic.binary(Opcode.MIN, arithmetic.binary(Opcode.MAX, x, arguments.get(1)), arguments.get(2));
            case SQRT, EXP, LOG, SIN, COS -> onFloats(x, arithmetic.at());
            case FLOOR, CEIL -> whole(x, arithmetic);
            case ROUND -> x.rounding();
            case SATURATE -> x.saturating();
            case CLZ, POPCOUNT -> arithmetic.unary(Opcode.valueOf(name()), arithmetic.integer(text(), x));
        };
    }

    private Typed onFloats(Typed x, Conversions at) {
        ScalarType type = x.type().isFloat() ? x.type() : ScalarType.F64;
        return new Typed(at.apply(Opcode.valueOf("F" + name()), type, at.convert(x, type)));
    }

    private Typed whole(Typed x, Arithmetic arithmetic) {
        if (!x.type().isFixed()) {
            return x.type().isFloat() ? onFloats(x, arithmetic.at()) : x;
        }
        return this == FLOOR
                ? FixedPoint.toInteger(arithmetic.at(), x)
                : arithmetic.unary(Opcode.NEG, FixedPoint.toInteger(arithmetic.at(), arithmetic.unary(Opcode.NEG, x)));
    }
}
