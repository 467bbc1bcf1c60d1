package dev.weft.formats.c.code;

import dev.weft.kernel.data.ScalarType;
import dev.weft.model.source.Location;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Carries out {@code #pragma unroll}. */
final class Unrolling {
    private static final long MAX_STRIDE = 1 << 30;

    private Unrolling() {}

    static boolean isComplete(int factor, Step.Range range) {
        return factor == Step.COMPLETELY || factor > 1 && trips(range).orElse(Long.MAX_VALUE) <= factor;
    }

    private static OptionalLong trips(Step.Range range) {
        OptionalLong end = Terms.integer(after(range.start(), range.limit(), range.step()));
        OptionalLong start = Terms.integer(range.start());
        return end.isPresent() && start.isPresent()
                ? OptionalLong.of((end.getAsLong() - start.getAsLong()) / range.step())
                : OptionalLong.empty();
    }

    /** The value of a counter when its loop has ended. */
    static Term after(Term start, Term limit, int step) {
        Term runs = Terms.binary(step > 0 ? Operator.LT : Operator.GT, start, limit);
        if (Math.abs(step) == 1) {
            return Terms.choice(runs, limit, start);
        }
        Term span = Terms.plus(Terms.minus(limit, start), Terms.of(step - Integer.signum(step)));
        Term trips = Terms.binary(Operator.DIV, span, Terms.of(step));
        return Terms.choice(runs, Terms.plus(start, Terms.times(trips, Terms.of(step))), start);
    }

    /** Splits the loops that are unrolled by a factor. */
    static List<Step> split(List<Step> block) {
        return block.stream()
                .map(step -> step.map(term -> term, Unrolling::split))
                .flatMap(step -> step instanceof Step.For loop ? partly(loop).stream() : Stream.of(step))
                .toList();
    }

    /** A loop over groups of iterations, and another for those that are left. */
    private static List<Step> partly(Step.For loop) {
        int factor = loop.unrolling();
        Step.Range range = loop.range();
        Location place = loop.location();
        if (factor <= 1 || Math.abs((long) factor * range.step()) > MAX_STRIDE) {

            return List.of(loop);
        }
        Variable index = loop.index();
        Variable lane = new Variable("lane", ScalarType.I32, Shape.SCALAR, Variable.Role.INDEX, place);
        Term current = Terms.plus(index.read(), Terms.times(lane.read(), Terms.of(range.step())));
        Step group = new Step.For(
                lane,
                new Step.Range(Terms.of(0), Terms.of(factor), false, 1),
                Step.COMPLETELY,
                Steps.substitute(loop.body(), index, current),
                place);
        int stride = factor * range.step();
        Term limit = Terms.minus(range.limit(), Terms.of(stride - range.step()));
        Step groups =
                new Step.For(index, new Step.Range(range.start(), limit, false, stride), 1, List.of(group), place);
        if (trips(range).orElse(1) % factor == 0) {
            return List.of(groups);
        }
        Variable rest = Variable.local("rest", ScalarType.I32, place);
        Step.Range left = new Step.Range(rest.read(), range.end(), range.inclusive(), range.step());
        return List.of(
                new Step.Assign(rest.read(), after(range.start(), limit, stride), true, place),
                groups,
                new Step.For(index, left, 1, loop.body(), place));
    }
}
