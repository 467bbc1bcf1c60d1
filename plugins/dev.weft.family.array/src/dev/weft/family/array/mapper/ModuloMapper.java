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

/** The default mapper: modulo scheduling and placement by annealing, made legal by negotiated congestion. */
public final class ModuloMapper implements ArrayMapper {
    @Override
    public SearchResult map(MappingProblem problem, SearchOptions options) {
        Effort effort = new Effort(options);
        LowerBound bound = LowerBound.of(problem.graph(), problem.fabric(), options.cancellation());
        if (problem.graph().size() == 0) {
            return new SearchResult(new LoopMapping(1, List.of(), List.of()), 1, bound.sentence(), false);
        }
        int contexts = problem.fabric().contexts();
        if (bound.ii() > contexts) {
            throw new ModelException(problem.graph().location(), bound.sentence() + "; raise `contexts`");
        }
        IiSearch search = new IiSearch(problem, bound.ii(), options, effort);
        boolean cutShort = false;
        try {
            search.run();
        } catch (Effort.TimeUp e) {
            cutShort = true;
        }
        if (search.best() == null) {
            throw new ModelException(problem.graph().location(), "found no mapping with an II up to " + contexts);
        }
        return new SearchResult(search.best(), bound.ii(), bound.sentence(), cutShort);
    }
}
