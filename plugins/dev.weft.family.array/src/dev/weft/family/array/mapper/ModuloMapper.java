package dev.weft.family.array.mapper;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.fabric.Features;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Hosts;
import dev.weft.family.array.mapper.schedule.Timing;
import dev.weft.family.array.mapping.ArrayMapper;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * The default mapper: modulo scheduling and placement by annealing, made legal by negotiated congestion.
 * {@code docs/mapper.md} describes the method and its limits.
 */
public final class ModuloMapper implements ArrayMapper {
    private final LongSupplier clock;
    private final Crew crew;

    public ModuloMapper() {
        this(System::nanoTime, Crew.shared());
    }

    ModuloMapper(LongSupplier clock, Crew crew) {
        this.crew = crew;
        this.clock = clock;
    }

    @Override
    public SearchResult map(MappingProblem problem, SearchOptions options) {
        return map(problem, options, PinSequence::run);
    }

    @Override
    public Optional<String> objection(MappingProblem problem) {
        Features features = problem.fabric().features();
        if (features.divisions().isPresent()) {
            return Optional.of("it changes a PE's operation in every cycle, not once in a time division");
        }
        try {
            features.spills().ifPresent(any -> Hosts.of(problem.withPins(List.of()), Cancellation.NEVER));
            return Optional.empty();
        } catch (ModelException e) {
            return Optional.of(
                    "it never spills, and " + e.diagnostics().get(0).message().split(";")[0]);
        }
    }

    /** One search with all the pins, whose mapping bears no likeness to that without them: a baseline for repairs. */
    public SearchResult mapFromScratch(MappingProblem problem, SearchOptions options) {
        return map(problem, options, PinSequence::fromScratch);
    }

    private SearchResult map(MappingProblem problem, SearchOptions options, Function<PinSequence, Stage> method) {
        Effort effort = new Effort(options, clock);
        LowerBound bound = LowerBound.of(problem.graph(), problem.fabric(), options.cancellation());
        if (problem.graph().size() == 0) {
            return new SearchResult(new LoopMapping(1, List.of(), List.of()), 1, bound.sentence(), false);
        }
        int contexts = problem.fabric().contexts();
        bound.requireContexts(contexts, problem.graph().location());
        Timing timing = new Timing(problem, Hosts.of(problem, options.cancellation()), options.cancellation());
        if (timing.leastIi(bound.ii(), contexts).isEmpty()) {
            throw Explanation.ofPin(timing, contexts, problem.fabric());
        }
        try {
            PinSequence sequence = new PinSequence(problem, bound.ii(), options, effort, crew);
            Stage stage = method.apply(sequence);
            boolean cutShort = sequence.cutShort();
            return new SearchResult(
                    stage.mapping(), bound.ii(), Explanation.limit(problem, timing, stage, bound, cutShort), cutShort);
        } catch (Effort.TimeUp e) {
            throw Explanation.ofTimeLimit(problem, bound, options.timeLimit());
        }
    }
}
