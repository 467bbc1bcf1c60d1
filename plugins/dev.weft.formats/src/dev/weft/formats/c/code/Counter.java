package dev.weft.formats.c.code;

import dev.weft.kernel.data.ScalarType;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The variable that counts a loop's iterations: one statement adds a constant to it, and the condition compares it with
 * something that the loop leaves alone.
 *
 * @param relation how the variable and the offset must stand to the bound
 * @param offset what the condition adds to the variable
 * @param position where the statement that steps it stands in the body
 */
record Counter(Variable variable, Operator relation, int offset, Term bound, int step, int position) {
    private static final int MAX_STEP = 1 << 20;

    static Optional<Counter> of(Step.While loop) {
        if (!(loop.condition() instanceof Term.Operation test)
                || !test.operator().compares()
                || test.left().type().isFloat()) {
            return Optional.empty();
        }
        return of(loop.body(), test.left(), test.operator(), test.right())
                .or(() -> of(loop.body(), test.right(), test.operator().mirrored(), test.left()));
    }

    private static Optional<Counter> of(List<Step> body, Term counted, Operator relation, Term bound) {
        Term bare = counted instanceof Term.Operation sum && sum.operator() == Operator.ADD ? sum.left() : counted;
        if (!(Terms.uncast(bare) instanceof Term.Read read)
                || !read.variable().isInteger()
                || bare.type().bits() < read.type().bits()
                || !Collections.disjoint(Terms.reads(bound), Steps.writes(body))) {
            return Optional.empty();
        }
        Variable variable = read.variable();
        int offset = bare == counted ? 0 : addedTo(variable, counted);
        List<Step.Assign> changes = Steps.assignments(body)
                .filter(assign -> assign.target().variable() == variable)
                .toList();
        if (changes.size() != 1 || !body.contains(changes.get(0)) || bare != counted && offset <= 0) {
            return Optional.empty();
        }
        int step = addedTo(variable, Terms.uncast(changes.get(0).value()));
        boolean approaches =
                switch (relation) {
                    case LT, LE -> step > 0;
                    case GT, GE -> step < 0;
                    case NE -> step != 0;
                    default -> false;
                };
        return approaches
                ? Optional.of(new Counter(variable, relation, offset, bound, step, body.indexOf(changes.get(0))))
                : Optional.empty();
    }

    /** The small constant that a term adds to a variable, or 0. */
    static int addedTo(Variable variable, Term term) {
        if (!(term instanceof Term.Operation sum)
                || sum.operator() != Operator.ADD && sum.operator() != Operator.SUB
                || sum.type().isFloat()
                || sum.type().bits() < variable.type().bits()) {
            return 0;
        }
        boolean swapped = sum.operator() == Operator.ADD && sum.left() instanceof Term.Constant;
        long amount = ScalarType.integer(true, sum.type().bits())
                .wrap(Terms.integer(swapped ? sum.left() : sum.right()).orElse(0));
        boolean adds = Terms.uncast(swapped ? sum.right() : sum.left()).equals(variable.read());
        return adds && amount <= MAX_STEP && amount >= -MAX_STEP
                ? (int) (sum.operator() == Operator.ADD ? amount : -amount)
                : 0;
    }

    boolean isInclusive() {
        return relation == Operator.LE || relation == Operator.GE;
    }
}
