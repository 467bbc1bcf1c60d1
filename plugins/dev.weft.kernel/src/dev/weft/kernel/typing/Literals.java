package dev.weft.kernel.typing;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.tree.Expr;
import dev.weft.model.source.Sources;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.NumberLiteral;
import dev.weft.model.value.Numeral;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;

/** Gives types to numbers and to the values of parameters and constants. */
final class Literals {
    private static final List<ScalarType> DECIMAL_TYPES = List.of(ScalarType.I32, ScalarType.I64, ScalarType.U64);
    private static final List<ScalarType> INTEGER_TYPES =
            List.of(ScalarType.I32, ScalarType.U32, ScalarType.I64, ScalarType.U64);

    private Literals() {}

    /** As in C: the first type that holds the number, among those that its radix and suffix allow. */
    static Typed of(NumberLiteral literal) {
        Numeral numeral = Numeral.of(literal);
        if (!numeral.integral()) {
            return of(numeral.suffix().equals("f") ? ScalarType.F32 : ScalarType.F64, numeral.value(), literal);
        }
        boolean unsigned = numeral.suffix().contains("u");
        ScalarType type = (numeral.decimal() && !unsigned ? DECIMAL_TYPES : INTEGER_TYPES)
                .stream()
                        .filter(candidate -> !(unsigned && candidate.isSigned()))
                        .filter(candidate -> candidate.bits() == Long.SIZE
                                || !numeral.suffix().contains("l"))
                        .filter(candidate -> candidate.holds(numeral.amount().toBigInteger()))
                        .findFirst()
                        .orElse(ScalarType.U64);
        return of(type, numeral.value(), literal);
    }

    static Typed of(ScalarType type, Value value, EObject place) {
        return new Typed(new Expr.Literal(type.raw(), Numbers.encode(type, value, place)), type);
    }

    /**
     * The type of a parameter or constant that states none.
     *
     * @param written the expression in its declaration, or null
     */
    static DataType infer(Value value, Expression written, EObject place) {
        List<Integer> shape = new ArrayList<>();
        long size = 1;
        for (Value level = value;
                level instanceof Value.Items list;
                level = list.elements().isEmpty() ? null : list.elements().get(0)) {
            shape.add(list.elements().size());
            size *= list.elements().size();
            if (size > DataType.MAX_ELEMENTS) {
                throw Sources.error(place, "an array has at most " + DataType.MAX_ELEMENTS + " elements");
            }
        }
        ScalarType element = elementType(value, place);
        if (written instanceof NumberLiteral literal
                && Numeral.of(literal).unit().isEmpty()) {
            // `mask = 0xFFFFFFFF` and `gain = 0.5f` mean what they would mean in the kernel.
            ScalarType spelt = of(literal).type();
            boolean fits = spelt.isFloat() || value instanceof Value.Int number && spelt.holds(number.value());
            element = fits && !element.equals(ScalarType.BOOL) ? spelt : element;
        }
        return new DataType(element, shape);
    }

    private static ScalarType elementType(Value value, EObject place) {
        if (value instanceof Value.Items list) {
            return list.elements().stream()
                    .map(element -> elementType(element, place))
                    .reduce(ScalarType::common)
                    .orElse(ScalarType.I32);
        }
        if (value instanceof Value.Int number) {
            return DECIMAL_TYPES.stream()
                    .filter(type -> type.holds(number.value()))
                    .findFirst()
                    .orElse(ScalarType.U64);
        }
        if (value instanceof Value.Bool) {
            return ScalarType.BOOL;
        }
        Values.real(value, place);
        return ScalarType.F64;
    }
}
