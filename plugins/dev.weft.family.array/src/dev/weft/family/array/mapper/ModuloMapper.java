package dev.weft.family.array.mapper;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.ArrayMapper;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * The default mapper: modulo scheduling and placement by annealing, made legal by negotiated congestion.
 * {@code docs/mapper.md} describes the method and its limits.
 */
public final class ModuloMapper implements ArrayMapper {
    private final LongSupplier clock;

    public ModuloMapper() {
        this(System::nanoTime);
    }

    ModuloMapper(LongSupplier clock) {
        this.clock = clock;
    }

    @Override
    public SearchResult map(MappingProblem problem, SearchOptions options) {
        Effort effort = new Effort(options, clock);
        LowerBound bound = LowerBound.of(problem.graph(), problem.fabric(), options.cancellation());
        if (problem.graph().size() == 0) {
            return new SearchResult(new LoopMapping(1, List.of(), List.of()), 1, bound.sentence(), false);
        }
        int contexts = problem.fabric().contexts();
        if (bound.ii() > contexts) {
            throw new ModelException(
                    problem.graph().location(),
                    bound.sentence() + ", but `contexts` is " + contexts + "; raise `contexts` to at least "
                            + bound.ii());
        }
        IiSearch search;
        try {
            search = findFirst(problem, bound.ii(), options, effort);
        } catch (Effort.TimeUp e) {
            throw Explanation.ofTimeLimit(problem, bound, options.timeLimit());
        }
        boolean cutShort = false;
        try {
            search.improve();
        } catch (Effort.TimeUp e) {
            cutShort = true;
        }
        return new SearchResult(
                search.best(), bound.ii(), new Explanation(problem, search).limit(bound, cutShort), cutShort);
    }

    /** A search that has a mapping. If there is none, a second search without the pins tells what is at fault. */
    private static IiSearch findFirst(MappingProblem problem, int mii, SearchOptions options, Effort effort) {
        IiSearch search = new IiSearch(problem, mii, options, effort);
        if (search.findFirst()) {
            return search;
        }
        Explanation explanation = new Explanation(problem, search);
        if (problem.pins().isEmpty()) {
            throw explanation.failure();
        }
        findFirst(new MappingProblem(problem.graph(), problem.fabric(), List.of()), mii, options, effort);
        throw explanation.failureOfPins();
    }
}
