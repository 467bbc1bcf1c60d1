package dev.weft.family.array.mapper.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.check.MappingChecker;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Hosts;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapping.ArrayMapper;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.family.array.simulate.SymbolicRun;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;

/** Runs the exact mapper and its parts for tests, and holds every mapping against the checker and the simulator. */
final class Exactly {
    /** Leaves all the work to the solver. */
    static final ArrayMapper NO_HEURISTIC = (problem, options) -> {
        throw new ModelException(problem.graph().location(), "no attempt was made");
    };

    private Exactly() {}

    static SearchResult map(MappingProblem problem) {
        return checked(problem, new ExactMapper().map(problem, SearchOptions.DEFAULT));
    }

    static SearchResult mapUnaided(MappingProblem problem) {
        return checked(problem, new ExactMapper(NO_HEURISTIC, System::nanoTime).map(problem, SearchOptions.DEFAULT));
    }

    static SearchResult checked(MappingProblem problem, SearchResult result) {
        assertLegal(problem, result.mapping());
        return result;
    }

    static void assertLegal(MappingProblem problem, LoopMapping mapping) {
        assertEquals(List.of(), MappingChecker.check(problem, mapping));
        assertEquals(Optional.empty(), SymbolicRun.firstFault(problem, mapping, Cancellation.NEVER));
    }

    static Solver.Verdict ask(MappingProblem problem, int ii, Question.Kind kind, int patience) {
        Solver.load();
        BitSet all = new BitSet();
        all.set(0, problem.fabric().size());
        Region region = new Region(problem.fabric(), all, new Effort(SearchOptions.DEFAULT, System::nanoTime));
        Loop loop = new Loop(problem, Hosts.of(problem, Cancellation.NEVER), region);
        Deadline deadline = new Deadline(SearchOptions.DEFAULT, System::nanoTime);
        Network network = new Network(loop);
        Solver solver = new Solver(1, deadline);
        Spans spans = new Spans(loop, network, ii, deadline);
        Windows windows = new Windows(loop, spans, solver, deadline);
        Question question = new Question(loop, network, spans, windows, kind, patience, deadline);
        Solver.Answer answer = solver.solve(question.formula(), Solver.Style.CLAUSES, 100);
        if (kind == Question.Kind.ROUTES && answer.verdict() == Solver.Verdict.SATISFIED) {
            assertLegal(problem, question.mapping(answer));
        }
        return answer.verdict();
    }

    static Switches randomSwitches(Random random) {
        return new Switches(
                1 + random.nextInt(3),
                random.nextInt(3) == 0 ? 2 + random.nextInt(2) : Switches.UNLIMITED,
                Arrays.stream(Switches.Trait.values())
                        .filter(trait -> random.nextBoolean())
                        .collect(Collectors.toSet()));
    }
}
