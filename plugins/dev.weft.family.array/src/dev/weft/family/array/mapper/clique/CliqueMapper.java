package dev.weft.family.array.mapper.clique;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.bound.LongestPaths;
import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Hosts;
import dev.weft.family.array.mapping.ArrayMapper;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.Optional;

/**
 * Maps a scheduled loop by finding a clique among pairs of an operation and a PE's slot, with a test of the register
 * files at each step. The idea is REGIMap's (Hamzeh, Shrivastava and Vrudhula, DAC 2013), with the register tests of
 * Saluja's thesis (2014). {@code docs/register-files.md} describes the method.
 */
public final class CliqueMapper implements ArrayMapper {
    @Override
    public Optional<String> objection(MappingProblem problem) {
        return problem.fabric().routing() == Routing.THROUGH_PE
                ? Optional.empty()
                : Optional.of("it passes values on with routing operations, which need `routing = through_pe`");
    }

    @Override
    public SearchResult map(MappingProblem problem, SearchOptions options) {
        Effort effort = new Effort(options, System::nanoTime);
        LowerBound bound = LowerBound.of(problem.graph(), problem.fabric(), options.cancellation());
        if (problem.graph().size() == 0) {
            return new SearchResult(new LoopMapping(1, List.of(), List.of()), 1, bound.sentence(), false);
        }
        Instance instance = new Instance(problem);
        Hosts.of(problem, options.cancellation());
        refuseImpossible(instance, bound, options);
        Shortages shortages = new Shortages(instance);
        int highest = highestUseful(problem, bound);
        IiSweep sweep = new IiSweep(new CliqueSearch(problem, instance, options, effort, shortages), options.watch());
        boolean cutShort = false;
        try {
            sweep.run(bound.ii(), highest);
        } catch (Effort.TimeUp e) {
            cutShort = true;
        }
        Optional<LoopMapping> best = sweep.best();
        if (best.isEmpty()) {
            throw cutShort
                    ? new ModelException(
                            problem.graph().location(),
                            "the search was stopped or ran out of time before it had a mapping (" + bound.sentence()
                                    + "), and " + shortages.cause() + "; mend that, or raise `--time-limit`")
                    : new ModelException(
                            shortages.place(), "no mapping up to II " + highest + ": " + shortages.cause());
        }
        String gap = best.get().ii() == bound.ii()
                ? ""
                : "; below II " + best.get().ii() + " no clique was found that covers every operation";
        return new SearchResult(best.get(), bound.ii(), bound.sentence() + gap, cutShort);
    }

    /** Where even operations that run one after another do not map, more contexts will not help. */
    private static int highestUseful(MappingProblem problem, LowerBound bound) {
        long pinned = problem.pins().stream()
                .mapToInt(pin -> pin.time().orElse(0))
                .max()
                .orElse(0);
        long sequential = 4L * (problem.graph().size() + bound.ii())
                + problem.fabric().rows()
                + problem.fabric().cols()
                + pinned;
        return (int) Math.min(problem.fabric().contexts(), sequential);
    }

    private static void refuseImpossible(Instance instance, LowerBound bound, SearchOptions options) {
        int contexts = instance.fabric.contexts();
        bound.requireContexts(contexts, instance.graph.location());
        LongestPaths paths = Window.paths(instance, contexts, options.cancellation());
        Window.pinnedTooEarly(instance, paths).ifPresent(operation -> {
            throw new ModelException(
                    instance.pin(operation).orElseThrow().location(),
                    Wording.quote(instance.graph.operation(operation).name()) + " is pinned at time "
                            + instance.pinnedTime(operation).orElseThrow() + ", but cannot issue before time "
                            + paths.time(operation));
        });
    }
}
