package dev.weft.family.array.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.RegisterPlan;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.family.array.simulate.SymbolicRun;
import dev.weft.model.source.Cancellation;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The checker and the simulator each notice a register plan that is wrong. */
class RegisterRulesTest {
    /** Two values wait at once on one PE, one of them for longer than II. The load and the store have pointers. */
    private static final String WAITING = """
            kernel k is graph { l: load; a: add; s: store; l -> s; a -> s; }
            architecture A is array {
              pe P { ops = [any, load, store]; programmable_file F { size = 8; } }
              grid 1, 1 of P;
            }
            design Main {
              run k on A;
              mapper = clique;
              mapping { place l at 0, 0 time 0; place a at 0, 0 time 1; place s at 0, 0 time 5; }
            }
            """;

    private static MappedLoop loop(String source) {
        return Workspace.loops(Workspace.verified(source)).get(0);
    }

    private static void assertRefused(String cause, MappingProblem problem, LoopMapping mapping) {
        List<String> violations = MappingChecker.check(problem, mapping);
        assertTrue(violations.stream().anyMatch(violation -> violation.contains(cause)), violations::toString);
    }

    @Test
    void aChoiceOfIndicesIsLegalExactlyIfItComputesRightly() {
        MappedLoop loop = loop(WAITING);
        RegisterPlan plan = loop.mapping().registers();
        assertEquals(List.of(3), plan.boundaries());
        int legal = 0;
        for (int choice = 0; choice < 64; choice++) {
            List<RegisterPlan.Stay> stays =
                    List.of(at(plan.stays().get(0), choice / 8), at(plan.stays().get(1), choice % 8));
            LoopMapping mapping = loop.mapping().with(new RegisterPlan(plan.boundaries(), stays, plan.seats()));
            boolean accepted = MappingChecker.check(loop.problem(), mapping).isEmpty();
            assertEquals(
                    SymbolicRun.firstFault(loop.problem(), mapping, Cancellation.NEVER)
                            .isEmpty(),
                    accepted,
                    stays::toString);
            legal += accepted ? 1 : 0;
        }
        // On a circle of 12 cycles, the arc from 0 to 5 leaves that of length 4 only the start 7, in each of 4 turns.
        assertEquals(4, legal);
    }

    private static RegisterPlan.Stay at(RegisterPlan.Stay stay, int index) {
        return new RegisterPlan.Stay(stay.producer(), stay.first(), stay.length(), index);
    }

    @Test
    void overlappingLifetimesAnIllegalBoundaryAndMisplacedPointersAreRefused() {
        MappedLoop loop = loop(WAITING);
        RegisterPlan plan = loop.mapping().registers();
        List<RegisterPlan.Stay> together =
                plan.stays().stream().map(stay -> at(stay, 0)).toList();
        assertRefused(
                "overlap in register 0",
                loop.problem(),
                loop.mapping().with(new RegisterPlan(plan.boundaries(), together, plan.seats())));
        assertRefused(
                "the boundary of (0, 0) is 2",
                loop.problem(),
                loop.mapping().with(new RegisterPlan(List.of(2), plan.stays(), plan.seats())));
        assertRefused("have not been assigned", loop.problem(), loop.mapping().with(RegisterPlan.NONE));
        assertRefused(
                "for each pointer",
                loop.problem(),
                loop.mapping().with(new RegisterPlan(plan.boundaries(), plan.stays(), List.of())));
        assertRefused(
                "for each stay",
                loop.problem(),
                loop.mapping().with(new RegisterPlan(plan.boundaries(), List.of(), plan.seats())));
        Map.of(0, "not a non-rotating one", 7, "two different presets").forEach((index, cause) -> {
            List<RegisterPlan.Seat> seats = plan.seats().stream()
                    .map(seat -> new RegisterPlan.Seat(seat.operation(), seat.preset(), index))
                    .toList();
            LoopMapping mapping = loop.mapping().with(new RegisterPlan(plan.boundaries(), plan.stays(), seats));
            assertRefused(cause, loop.problem(), mapping);
            assertTrue(SymbolicRun.firstFault(loop.problem(), mapping, Cancellation.NEVER)
                    .isPresent());
        });
    }

    private static MappingProblem row(String graph, String parts) {
        return loop("""
                kernel k is graph { %s }
                architecture A is array { pe P { ops = [any, load, store]; } grid 2, 4 of P; links mesh; %s }
                design Main { run k on A; mapper = clique; }
                """.formatted(graph, parts)).problem();
    }

    @Test
    void twoWritesToASharedFileInOneCycleAreRefused() {
        MappingProblem problem = row("a: add; b: add; c: add; a -> c; b -> c;", "shared_file S {}");
        for (int second = 0; second < 2; second++) {
            List<Step> first = List.of(new Step(Step.Kind.SHARED, 0, 1), new Step(Step.Kind.SHARED, 0, 2));
            List<Step> other = IntStream.rangeClosed(second + 1, 2)
                    .mapToObj(time -> new Step(Step.Kind.SHARED, 1, time))
                    .toList();
            LoopMapping mapping = new LoopMapping(
                    2,
                    List.of(new Placement(0, 0), new Placement(1, second), new Placement(3, 2)),
                    List.of(new Route(0, first), new Route(1, other)),
                    new RegisterPlan(
                            Collections.nCopies(8, 0),
                            List.of(
                                    new RegisterPlan.Stay(0, first.get(0), 2, 0),
                                    new RegisterPlan.Stay(1, other.get(0), other.size(), 1)),
                            List.of()));
            if (second == 0) {
                assertRefused("the write port of the shared file of row 0", problem, mapping);
            } else {
                assertEquals(List.of(), MappingChecker.check(problem, mapping));
            }
        }
    }

    @Test
    void aBusServesOneAccessAndDataFollowsItsAddress() {
        MappingProblem one = row("a: load; b: load;", "row_bus B {}");
        assertEquals(List.of(), MappingChecker.check(one, placed(0, 0, 4, 0)));
        assertRefused("the memory bus of row 0", one, placed(0, 0, 1, 0));

        MappingProblem two = row("a: load; b: load;", "row_bus B { operations = 2; }");
        assertEquals(List.of(), MappingChecker.check(two, placed(0, 1, 4, 1, 1, 0, 5, 0)));
        assertRefused("the address bus of row 0", two, placed(0, 1, 2, 1, 1, 0, 3, 0));
        assertRefused("the data bus of row 0", two, placed(0, 1, 2, 1, 1, 0, 3, 0));
        assertRefused("one cycle after it", two, placed(0, 2, 4, 1, 1, 0, 5, 0));
        assertRefused("in the row of", two, placed(0, 1, 4, 1, 5, 0, 1, 0));
    }

    /** At II 1, from each operation's PE and time. */
    private static LoopMapping placed(int... pairs) {
        return new LoopMapping(
                1,
                IntStream.range(0, pairs.length / 2)
                        .mapToObj(each -> new Placement(pairs[2 * each], pairs[2 * each + 1]))
                        .toList(),
                List.of());
    }
}
