package dev.weft.formats.c.code;

import dev.weft.kernel.data.ScalarType;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes terms as Weft text, without the casts that Weft makes by itself.
 *
 * @param exact whether the text is for elaboration, where integers are exact and nothing has a type
 */
record TermPrinter(Function<Variable, String> names, boolean exact) {
    private static final int TIGHTEST = Operator.CAST.precedence();

    String print(Term term) {
        return print(term, 0);
    }

    /** For a value that is about to be converted to its own type anyway. */
    String converted(Term term) {
        return print(plainer(term));
    }

    String assignment(Term.Read target, Term value) {
        if (plainer(value) instanceof Term.Operation operation && isArithmetic(operation.operator())) {
            List<Term> operands = operands(operation);
            if (operands.get(0).equals(target)) {
                return print(target) + " " + operation.operator().symbol() + "= " + print(operands.get(1));
            }
        }
        return print(target) + " = " + converted(value);
    }

    private static boolean isArithmetic(Operator operator) {
        return operator.isBinary() && !operator.compares() && !operator.isLogical();
    }

    /** The term before its last conversion. */
    private static Term plainer(Term term) {
        long number = Terms.integer(term).orElse(-1);
        if (number >= 0 && number <= Integer.MAX_VALUE && !term.type().equals(ScalarType.BOOL)) {
            return Terms.of(number);
        }
        return isBareSize(term) ? term : Terms.uncast(term);
    }

    /** A size has no type of its own in the text, and so is an {@code i32}. */
    private static boolean isBareSize(Term term) {
        return term.type().equals(ScalarType.I32)
                && Terms.uncast(term) instanceof Term.Read read
                && read.variable().role() == Variable.Role.SIZE;
    }

    String print(Term term, int precedence) {
        if (isBareSize(term)) {
            return names.apply(((Term.Read) Terms.uncast(term)).variable());
        }
        if (term instanceof Term.Constant constant) {
            String text = constant(constant);
            return text.startsWith("-") && precedence > Operator.NEGATE.precedence() ? "(" + text + ")" : text;
        }
        if (term instanceof Term.Read read) {
            String name = names.apply(read.variable());
            return read.variable().role() == Variable.Role.SIZE && !exact
                    ? term.type() + "(" + name + ")"
                    : read.operands().stream()
                            .map(subscript -> "[" + converted(subscript, Integer.SIZE) + "]")
                            .collect(Collectors.joining("", name, ""));
        }
        if (term instanceof Term.Call call) {
            return call.operands().stream().map(this::print).collect(Collectors.joining(", ", call.name() + "(", ")"));
        }
        Term.Operation operation = (Term.Operation) term;
        if (operation.operator() == Operator.CAST) {
            return exact ? print(operation.left(), precedence) : term.type() + "(" + print(operation.left()) + ")";
        }
        String text = operation(operation);
        return operation.operator().precedence() < precedence ? "(" + text + ")" : text;
    }

    /** For a value that is widened by itself if it has fewer than some bits. */
    private String converted(Term term, int bits) {
        return print(plainer(term).type().bits() < bits ? plainer(term) : term);
    }

    private String operation(Term.Operation operation) {
        Operator operator = operation.operator();
        List<Term> operands = operands(operation);
        if (operator == Operator.CHOICE) {
            return print(operation.left(), 1) + " ? " + print(operands.get(0), 1) + " : " + print(operands.get(1), 1);
        }
        if (!operator.isBinary()) {
            return operator.symbol() + print(operands.get(0), TIGHTEST);
        }
        // Few readers know how the bitwise operators bind.
        boolean bitwise = isArithmetic(operator) && operator.precedence() < Operator.ADD.precedence();
        boolean chains = operands.get(0) instanceof Term.Operation left && left.operator() == operator;
        int right = bitwise ? Operator.NEGATE.precedence() : operator.precedence() + 1;
        return print(operands.get(0), bitwise && !chains ? right : operator.precedence()) + " " + operator.symbol()
                + " " + print(operands.get(1), right);
    }

    /** The operands, of a choice the two values, in the plainest form that gives the operation its type. */
    private static List<Term> operands(Term.Operation operation) {
        Operator operator = operation.operator();
        Term a = operator == Operator.CHOICE ? operation.operands().get(1) : operation.left();
        Term b = operation.right();
        if (operator.shifts() || operation.operands().size() == 1) {
            return List.of(plainer(a).type().promoted().equals(a.type()) ? plainer(a) : a, b);
        }
        return Stream.of(List.of(plainer(a), plainer(b)), List.of(plainer(a), b), List.of(a, plainer(b)))
                .filter(pair -> ScalarType.common(
                                pair.get(0).type(), pair.get(1).type())
                        .equals(a.type()))
                .findFirst()
                .orElse(List.of(a, b));
    }

    private String constant(Term.Constant constant) {
        ScalarType type = constant.type();
        if (type.isFloat()) {
            return real(type, type.toReal(constant.bits()));
        }
        if (type.equals(ScalarType.BOOL)) {
            return String.valueOf(constant.bits() != 0);
        }
        BigInteger number = type.toInteger(constant.bits());
        if (exact || type.bits() < Integer.SIZE) {
            return number.toString();
        }
        String suffix = (type.isSigned() ? "" : "u") + (type.bits() == Long.SIZE ? "l" : "");
        return type.isSigned() && number.equals(type.least())
                ? "(" + number.add(BigInteger.ONE) + suffix + " - 1)"
                : number + suffix;
    }

    private String real(ScalarType type, double number) {
        boolean single = type.equals(ScalarType.F32);
        String suffix = single && !exact ? "f" : "";
        if (!Double.isFinite(number)) {
            return "(" + (Double.isNaN(number) ? 0.0 : Math.signum(number)) + suffix + " / 0.0" + suffix + ")";
        }
        // Weft reads a decimal as a double first, and rounding twice must not change it.
        String brief = Float.toString((float) number);
        String text = single && (float) Double.parseDouble(brief) == number ? brief : Double.toString(number);
        return text.toLowerCase(Locale.ROOT) + suffix;
    }
}
