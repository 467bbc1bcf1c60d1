package dev.weft.family.array.mapper.exact;

import dev.weft.family.array.mapper.problem.Loop;
import java.util.Arrays;

/**
 * Chooses how long each value's window is. The values cannot all live as briefly as each could alone, so the lengths
 * start from a schedule with the least total of lifetimes, on unlimited hardware.
 */
final class Windows {
    private static final double BUDGET = 1;

    private final Loop loop;
    private final Spans spans;
    private final Solver solver;
    private final Deadline deadline;
    private long[] usual;

    Windows(Loop loop, Spans spans, Solver solver, Deadline deadline) {
        this.loop = loop;
        this.spans = spans;
        this.solver = solver;
        this.deadline = deadline;
    }

    private long[] shortestLives() {
        long[] lives = new long[loop.size()];
        Formula formula = new Formula(deadline);
        long latest = spans.latest();
        int[] time = new int[loop.size()];
        int[] span = new int[loop.size()];
        for (int operation = 0; operation < loop.size(); operation++) {
            int pinned = loop.pinnedTime(operation);
            time[operation] = pinned == Loop.FREE ? formula.integer(0, latest) : formula.integer(pinned, pinned);
            lives[operation] = Arrays.stream(loop.uses(operation))
                    .mapToLong(spans::least)
                    .max()
                    .orElse(0);
            span[operation] = formula.integer(lives[operation], latest);
        }
        for (int edge = 0; edge < loop.edgeCount(); edge++) {
            int from = loop.from(edge);
            int to = loop.to(edge);
            if (from != to) {
                formula.sum().plus(time[to]).minus(time[from]).atLeast(spans.delay(edge));
            }
            if (from != to && loop.carriesValue(edge)) {
                formula.sum().plus(span[from]).plus(time[from]).minus(time[to]).atLeast(spans.distance(edge));
            }
        }
        formula.minimize(span);
        Solver.Answer answer = solver.solve(formula, Solver.Style.COUNTING, BUDGET);
        if (answer.verdict() == Solver.Verdict.SATISFIED) {
            Arrays.setAll(lives, operation -> answer.value(span[operation]));
        }
        return lives;
    }

    /** The longest span of the value's edges that its window holds. It is at least the least, plus the patience. */
    long span(int value, int patience) {
        if (usual == null) {
            usual = shortestLives();
        }
        return Math.max(spans.mostLatency(value), Math.min(most(value), usual[value] + patience));
    }

    /** Whether the value could outlive its window. */
    boolean isShort(int value, int patience) {
        return span(value, patience) < most(value);
    }

    private long most(int value) {
        return Arrays.stream(loop.uses(value)).mapToLong(spans::most).max().orElseThrow();
    }
}
