package dev.weft.model.value;

import dev.weft.model.scope.Scopes;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Call;
import dev.weft.model.syntax.Declaration;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.ReferenceKernel;
import dev.weft.model.syntax.Run;
import dev.weft.model.syntax.WeftPackage;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.eclipse.emf.ecore.EObject;

/** The functions of elaboration. They use {@link StrictMath}, so that data is the same on every machine. */
public final class BuiltIns {
    public static final List<String> NAMES = List.of(
            "abs", "min", "max", "sum", "len", "pow", "floor", "ceil", "round", "sqrt", "sin", "cos", "exp", "log",
            "log2");

    /** It takes the name of a design's data, not a value. */
    public static final String GIVEN = "given";

    private static final int MAX_ELEMENTS = 1 << 26;

    private BuiltIns() {}

    /** {@code sum(sum)} adds up an output of that name, and {@code max(y)} works beside a kernel called max. */
    public static boolean isCalledBy(Call call) {
        return call.getCallee() instanceof NameReference callee
                && NAMES.contains(callee.getName())
                && !(call.eContainer() instanceof Run || call.eContainer() instanceof ReferenceKernel)
                && call.eContainingFeature() != WeftPackage.Literals.SELECTION__BASE
                && call.getArguments().stream().allMatch(argument -> argument.getName() == null);
    }

    /** The name in {@code given(name)}, if the call is that. */
    public static Optional<NameReference> askedIfGiven(EObject expression) {
        return expression instanceof Call call
                        && call.getCallee() instanceof NameReference callee
                        && GIVEN.equals(callee.getName())
                        && call.getArguments().size() == 1
                        && call.getArguments().get(0).getValue() instanceof NameReference data
                        && !(Scopes.resolve(callee).orElse(null) instanceof Declaration)
                ? Optional.of(data)
                : Optional.empty();
    }

    static Value call(String name, List<Value> arguments, Call place) {
        if (name.equals("min") || name.equals("max") || name.equals("sum")) {
            return reduce(name, arguments, place);
        }
        int arity = name.equals("pow") ? 2 : 1;
        if (arguments.size() != arity) {
            throw Sources.error(place, Wording.quote(name) + " takes " + Wording.count(arity, "argument"));
        }
        Value x = arguments.get(0);
        return switch (name) {
            case "len" -> Value.of(Values.items(x, place).size());
            case "abs" -> absolute(x, place);
            case "pow" -> power(x, arguments.get(1), place);
            case "floor" -> rounded(x, RoundingMode.FLOOR, place);
            case "ceil" -> rounded(x, RoundingMode.CEILING, place);
            case "round" -> rounded(x, RoundingMode.HALF_UP, place);
            default -> finite(realFunction(name).applyAsDouble(Values.real(x, place)), place);
        };
    }

    private static DoubleUnaryOperator realFunction(String name) {
        return switch (name) {
            case "sqrt" -> StrictMath::sqrt;
            case "sin" -> StrictMath::sin;
            case "cos" -> StrictMath::cos;
            case "exp" -> StrictMath::exp;
            case "log" -> StrictMath::log;
            default -> BuiltIns::log2;
        };
    }

    /** Exact for powers of two, so that {@code ceil(log2(n))} counts bits correctly. */
    private static double log2(double x) {
        int exponent = Math.getExponent(x);
        return exponent + StrictMath.log(Math.scalb(x, -exponent)) / StrictMath.log(2);
    }

    private static Value absolute(Value x, Call place) {
        Value negated = Operators.unary("-", x, place);
        return Operators.ordered(x, negated, place, order -> order < 0) ? negated : x;
    }

    private static Value power(Value base, Value exponent, Call place) {
        if (base instanceof Value.Int a
                && exponent instanceof Value.Int b
                && b.value().signum() >= 0) {
            return Operators.bounded(a.value().pow(Operators.smallCount(b.value(), "an exponent", place)), place);
        }
        return finite(StrictMath.pow(Values.real(base, place), Values.real(exponent, place)), place);
    }

    private static Value rounded(Value x, RoundingMode mode, Call place) {
        if (x instanceof Value.Int) {
            return x;
        }
        double number = finite(Values.real(x, place), place).value();
        return Operators.bounded(new BigDecimal(number).setScale(0, mode).toBigInteger(), place);
    }

    private static Value.Real finite(double result, Call place) {
        if (!Double.isFinite(result)) {
            throw Sources.error(place, "the result is not a finite number");
        }
        return new Value.Real(result);
    }

    /** Folds the arguments and the elements of those that are lists, however deeply nested. */
    private static Value reduce(String name, List<Value> values, Call place) {
        if (values.size() > MAX_ELEMENTS) {
            throw Sources.error(place, Wording.quote(name) + " takes at most " + MAX_ELEMENTS + " values");
        }
        Value result = null;
        for (Value value : values) {
            Value next = value instanceof Value.Items list ? reduce(name, list.elements(), place) : value;
            if (next instanceof Value.Bool bool) {
                next = Value.of(bool.value() ? 1 : 0);
            }
            result = result == null ? next : combine(name, result, next, place);
        }
        if (result == null && !name.equals("sum")) {
            throw Sources.error(place, Wording.quote(name) + " needs at least one value");
        }
        return result == null ? Value.of(0) : result;
    }

    private static Value combine(String name, Value a, Value b, Call place) {
        if (name.equals("sum")) {
            return Operators.binary("+", a, b, place);
        }
        return Operators.ordered(a, b, place, order -> order < 0) == name.equals("min") ? a : b;
    }
}
