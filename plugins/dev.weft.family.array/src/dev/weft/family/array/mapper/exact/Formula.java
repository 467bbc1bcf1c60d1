package dev.weft.family.array.mapper.exact;

import com.google.ortools.sat.BoolArgumentProto;
import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.IntegerVariableProto;
import com.google.ortools.sat.LinearConstraintProto;
import java.util.ArrayList;
import java.util.List;

/**
 * A CP-SAT model whose variables and literals are plain ints, as in the solver's own format. The library's
 * {@code CpModel} keeps several objects for each, and a model here has hundreds of thousands.
 */
final class Formula {
    /** The literal that never holds. A new {@code int[]} is full of it. */
    static final int FALSE = 0;

    static final int TRUE = not(FALSE);

    /** A larger model takes gigabytes of memory. */
    static final int MOST_VARIABLES = 500_000;

    private static final int POLL_INTERVAL = 4096;
    private static final IntegerVariableProto BOOLEAN = domain(0, 1);

    private final CpModelProto.Builder model = CpModelProto.newBuilder();
    private final Deadline deadline;

    /** The model would take more memory than a search may. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TooLarge() {
            super(null, null, false, false);
        }
    }

    /** A weighted sum of variables, which becomes a constraint once it is bounded. */
    final class Sum {
        private final LinearConstraintProto.Builder terms = LinearConstraintProto.newBuilder();
        private final List<Integer> conditions = new ArrayList<>();

        Sum plus(int variable) {
            return plus(1, variable);
        }

        Sum minus(int variable) {
            return plus(-1, variable);
        }

        Sum plus(long weight, int variable) {
            if (variable != FALSE) {
                terms.addVars(variable).addCoeffs(weight);
            }
            return this;
        }

        Sum onlyIf(int literal) {
            conditions.add(literal);
            return this;
        }

        void is(long value) {
            within(value, value);
        }

        void isNot(long value) {
            terms.addDomain(Long.MIN_VALUE).addDomain(value - 1);
            atLeast(value + 1);
        }

        void atLeast(long least) {
            within(least, Long.MAX_VALUE);
        }

        void atMost(long most) {
            within(Long.MIN_VALUE, most);
        }

        private void within(long least, long most) {
            add(ConstraintProto.newBuilder()
                    .addAllEnforcementLiteral(conditions)
                    .setLinear(terms.addDomain(least).addDomain(most)));
        }
    }

    Formula(Deadline deadline) {
        this.deadline = deadline;
        integer(0, 0);
    }

    static int not(int literal) {
        return ~literal;
    }

    private static IntegerVariableProto domain(long least, long most) {
        return IntegerVariableProto.newBuilder()
                .addDomain(least)
                .addDomain(most)
                .build();
    }

    int bool() {
        return variable(BOOLEAN);
    }

    /** An empty range makes the formula unsatisfiable. */
    int integer(long least, long most) {
        if (most < least) {
            anyOf();
        }
        return variable(domain(least, Math.max(least, most)));
    }

    private int variable(IntegerVariableProto domain) {
        if (model.getVariablesCount() == MOST_VARIABLES) {
            throw new TooLarge();
        }
        return model.addVariables(domain).getVariablesCount() - 1;
    }

    Sum sum() {
        return new Sum();
    }

    /** A new literal that holds exactly if the variable is at most the bound. */
    int isAtMost(int variable, long bound) {
        int literal = bool();
        sum().plus(variable).onlyIf(literal).atMost(bound);
        sum().plus(variable).onlyIf(not(literal)).atLeast(bound + 1);
        return literal;
    }

    /** A new literal that holds exactly if the variable has the value. */
    int isEqual(int variable, long value) {
        int literal = bool();
        sum().plus(variable).onlyIf(literal).is(value);
        sum().plus(variable).onlyIf(not(literal)).isNot(value);
        return literal;
    }

    void anyOf(int... literals) {
        List<Integer> list = new ArrayList<>();
        for (int literal : literals) {
            list.add(literal);
        }
        anyOf(list);
    }

    void anyOf(List<Integer> literals) {
        if (!literals.contains(TRUE)) {
            add(ConstraintProto.newBuilder().setBoolOr(arguments(literals)));
        }
    }

    void atMostOne(List<Integer> literals) {
        add(ConstraintProto.newBuilder().setAtMostOne(arguments(literals)));
    }

    void exactlyOne(List<Integer> literals) {
        add(ConstraintProto.newBuilder().setExactlyOne(arguments(literals)));
    }

    private static BoolArgumentProto.Builder arguments(List<Integer> literals) {
        BoolArgumentProto.Builder arguments = BoolArgumentProto.newBuilder();
        for (int literal : literals) {
            if (literal != FALSE) {
                arguments.addLiterals(literal);
            }
        }
        return arguments;
    }

    private void add(ConstraintProto.Builder constraint) {
        if (model.addConstraints(constraint).getConstraintsCount() % POLL_INTERVAL == 0) {
            deadline.check();
        }
    }

    void minimize(int[] variables) {
        for (int variable : variables) {
            model.getObjectiveBuilder().addVars(variable).addCoeffs(1);
        }
    }

    CpModelProto build() {
        return model.build();
    }
}
