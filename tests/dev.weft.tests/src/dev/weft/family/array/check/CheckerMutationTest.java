package dev.weft.family.array.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.family.array.simulate.SymbolicRun;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes every field of real mappings, one at a time. */
class CheckerMutationTest {
    private MappedLoop loop;
    private int mutants;

    @ParameterizedTest
    @CsvSource({
        "Biquad,through_pe",
        "Biquad,crossbar",
        "Sobel,through_pe",
        "Sobel,crossbar",
        "Histogram,through_pe",
        "Trigger,crossbar"
    })
    void everyCorruptionIsRejected(String design, String routing) {
        Request request = new Request(Request.Stage.MAP, List.of(Workspace.ROOT.resolve("examples/kernels")));
        loop = Workspace.loops(Workspace.run(request.withDesign(design).withParameters(Map.of("routing", routing)))
                        .results()
                        .get(0))
                .get(0);
        assertEquals(List.of(), MappingChecker.check(loop.problem(), loop.mapping()));

        for (int i = 0; i < loop.mapping().placements().size(); i++) {
            mutatePlacement(i);
        }
        for (int i = 0; i < loop.mapping().routes().size(); i++) {
            mutateRoute(i);
        }

        assertTrue(mutants > 100);
    }

    private void mutatePlacement(int index) {
        LoopMapping legal = loop.mapping();
        Placement placement = legal.placements().get(index);
        Consumer<Placement> reject = other ->
                assertRejected(new LoopMapping(legal.ii(), replaced(legal.placements(), index, other), legal.routes()));
        others(loop.fabric().size(), placement.pe()).forEach(pe -> reject.accept(new Placement(pe, placement.time())));
        shifts().forEach(shift -> reject.accept(new Placement(placement.pe(), placement.time() + shift)));
    }

    private void mutateRoute(int index) {
        Route route = loop.mapping().routes().get(index);
        for (int i = 0; i < route.steps().size(); i++) {
            int position = i;
            Step step = route.steps().get(i);
            int resources = step.kind() == Step.Kind.LINK
                    ? loop.fabric().links().size()
                    : loop.fabric().size();
            Consumer<Step> reject = other -> assertRejected(withSteps(index, replaced(route.steps(), position, other)));
            others(resources + 1, step.resource())
                    .forEach(resource -> reject.accept(new Step(step.kind(), resource, step.time())));
            shifts().forEach(shift -> assertRejectedOrRight(withSteps(
                    index,
                    replaced(route.steps(), position, new Step(step.kind(), step.resource(), step.time() + shift)))));
            for (Step.Kind kind : Step.Kind.values()) {
                assertRejectedOrRight(
                        withSteps(index, replaced(route.steps(), i, new Step(kind, step.resource(), step.time()))));
            }
            List<Step> shorter = new ArrayList<>(route.steps());
            shorter.remove(i);
            assertRejected(withSteps(index, shorter));
            List<Step> longer = new ArrayList<>(route.steps());
            longer.add(i, step);
            assertRejected(withSteps(index, longer));
        }
    }

    private void assertRejected(LoopMapping mutant) {
        mutants++;
        assertFalse(MappingChecker.check(loop.problem(), mutant).isEmpty(), mutant::toString);
    }

    /** A free register serves as well as the output register, so such a change can be legal; then it must work. */
    private void assertRejectedOrRight(LoopMapping mutant) {
        if (MappingChecker.check(loop.problem(), mutant).isEmpty()) {
            assertEquals(Optional.empty(), SymbolicRun.firstFault(loop.problem(), mutant, Cancellation.NEVER));
        }
    }

    private LoopMapping withSteps(int index, List<Step> steps) {
        LoopMapping legal = loop.mapping();
        return new LoopMapping(
                legal.ii(),
                legal.placements(),
                replaced(
                        legal.routes(),
                        index,
                        new Route(legal.routes().get(index).edge(), steps)));
    }

    private IntStream shifts() {
        return IntStream.of(-1, 1, -loop.ii(), loop.ii());
    }

    private static IntStream others(int count, int own) {
        return IntStream.range(0, count).filter(other -> other != own);
    }

    private static <T> List<T> replaced(List<T> list, int index, T element) {
        List<T> copy = new ArrayList<>(list);
        copy.set(index, element);
        return copy;
    }
}
