package dev.weft.family.array.mapper.spatial;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.fabric.Demand;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Features;
import dev.weft.family.array.fabric.MemorySystem;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapper.spatial.anneal.LayoutAnnealer;
import dev.weft.family.array.mapper.spatial.layout.Ground;
import dev.weft.family.array.mapper.spatial.layout.Incumbent;
import dev.weft.family.array.mapper.spatial.layout.Seating;
import dev.weft.family.array.mapper.spatial.layout.Weights;
import dev.weft.family.array.mapper.spatial.pattern.Dictionary;
import dev.weft.family.array.mapper.spatial.pattern.Netlist;
import dev.weft.family.array.mapper.spatial.pattern.Reach;
import dev.weft.family.array.mapper.spatial.tree.BeamSearch;
import dev.weft.family.array.mapper.spatial.tree.BestFirstSearch;
import dev.weft.family.array.mapper.spatial.tree.PatternTree;
import dev.weft.family.array.mapper.spatial.tree.TreeCensus;
import dev.weft.family.array.mapping.ArrayMapper;
import dev.weft.family.array.mapping.LayoutSearch;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Gives each operation a PE of its own, and joins them through passgates: PEs that only pass one value on. It lowers
 * the layout's cost, and runs it at the lowest II that its recurrences and buffers allow. {@code docs/spatial.md}
 * describes the methods.
 */
public final class SpatialMapper implements ArrayMapper {
    /** The metric that it lowers. */
    public static final String COST = "layout_cost";

    private final Set<Method> methods;
    private final Tuning tuning;

    /** Several run in this order, and each must beat those before it. */
    public enum Method {
        ANNEALING,
        BEAM,
        BEST_FIRST
    }

    /**
     * A design's settings.
     *
     * @param expansions the budget of each tree search
     * @param counts whether the whole tree is counted too
     */
    public record Tuning(
            Weights weights,
            DictionaryChoice dictionary,
            int expansions,
            LayoutAnnealer.Plan annealing,
            boolean counts) {}

    public SpatialMapper(Set<Method> methods, Tuning tuning) {
        this.methods = EnumSet.copyOf(methods);
        this.tuning = tuning;
    }

    @Override
    public Optional<String> objection(MappingProblem problem) {
        Fabric fabric = problem.fabric();
        if (fabric.routing() != Routing.THROUGH_PE) {
            return Optional.of("it passes values on through PEs, which needs `routing = through_pe`");
        }
        if (!fabric.features().withMemory(MemorySystem.IDEAL).equals(Features.NONE)) {
            return Optional.of("it keeps values in input buffers only, and knows no register files or row buses");
        }
        if (problem.graph().size() > fabric.size()) {
            return Optional.of("it gives each operation a PE of its own, and there are "
                    + problem.graph().size() + " operations for " + Wording.count(fabric.size(), "PE"));
        }
        if (usesTree() && Reach.of(fabric).isEmpty()) {
            return Optional.of("its patterns need at least the links of a mesh");
        }
        return overbooked(problem).map(pool -> "it does not let operations take turns, and too many need " + pool);
    }

    private boolean usesTree() {
        return tuning.counts() || !isOnlyAnnealing();
    }

    private boolean isOnlyAnnealing() {
        return methods.equals(Set.of(Method.ANNEALING));
    }

    private static Optional<String> overbooked(MappingProblem problem) {
        for (int row = 0; row < problem.fabric().rows(); row++) {
            Map<Demand, Integer> users = new HashMap<>();
            for (Operation operation : problem.graph().operations()) {
                for (Demand demand : problem.fabric().demands(operation, row)) {
                    if (users.merge(demand, 1, Integer::sum) > demand.capacity()) {
                        return Optional.of(demand.pool());
                    }
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public SearchResult map(MappingProblem problem, SearchOptions options) {
        LowerBound bound = LowerBound.of(problem.graph(), problem.fabric(), options.cancellation());
        if (problem.graph().size() == 0) {
            LayoutSearch nothing = new LayoutSearch(true, 0, Optional.empty());
            return new SearchResult(
                    new LoopMapping(1, List.of(), List.of()), 1, bound.sentence(), false, 1, Optional.of(nothing));
        }
        Incumbent incumbent = new Incumbent(problem, options, COST, bound.ii());
        Ground fixed = new Ground(problem, false);
        int[] seats = Seating.of(problem, fixed, options.cancellation());
        if (bound.ii() > problem.fabric().contexts()) {
            throw new ModelException(
                    problem.graph().location(), bound.sentence() + "; raise `contexts` to at least " + bound.ii());
        }
        Netlist netlist = new Netlist(problem.graph());
        if (methods.contains(Method.ANNEALING)) {
            LayoutAnnealer.run(fixed, netlist, tuning.weights(), seats, tuning.annealing(), incumbent, options.seed());
        }
        Ground ground = usesTree() ? new Ground(problem, true) : fixed;
        BiFunction<Dictionary, Boolean, PatternTree> trees = (dictionary, everyImage) ->
                new PatternTree(netlist, ground, tuning.weights(), dictionary, everyImage, options);
        Iterator<Dictionary> dictionaries =
                tuning.dictionary().dictionaries(fixed.reach(), netlist).iterator();
        Dictionary dictionary;
        boolean proved = false;
        long expansions = 0;
        do {
            dictionary = dictionaries.next();
            if (!isOnlyAnnealing()) {
                PatternTree tree = trees.apply(dictionary, false);
                proved = methods.contains(Method.BEAM)
                                && BeamSearch.run(tree, incumbent, tuning.expansions(), options.seed())
                        || methods.contains(Method.BEST_FIRST)
                                && BestFirstSearch.run(tree, incumbent, tuning.expansions());
                expansions += tree.expansions();
            }
        } while (incumbent.mapping().isEmpty() && dictionaries.hasNext() && !incumbent.mustStop());
        if (incumbent.mapping().isEmpty()) {
            throw failure(problem, fixed, incumbent, proved);
        }
        LoopMapping mapping = incumbent.mapping().get();
        boolean cutShort = incumbent.wasCutShort() && !proved;
        Optional<LayoutSearch.Census> census = tuning.counts()
                ? Optional.of(TreeCensus.of(trees.apply(dictionary, true), incumbent::mustStop))
                : Optional.empty();
        String limit = mapping.ii() == bound.ii()
                ? bound.sentence()
                : "the layout was chosen for its cost, and its passgates or its PEs' `input_buffers` need II "
                        + mapping.ii();
        return new SearchResult(
                mapping,
                bound.ii(),
                limit,
                cutShort,
                bound.ii(),
                Optional.of(new LayoutSearch(proved, expansions, census)));
    }

    private ModelException failure(MappingProblem problem, Ground ground, Incumbent incumbent, boolean proved) {
        Optional<String> timing = incumbent.timingFault();
        String cause;
        if (timing.isPresent()) {
            cause = "no layout that was found can run: " + timing.get();
        } else if (incumbent.wasCutShort()) {
            cause = "the search was stopped, or reached its time limit, before it had a layout";
        } else if (proved) {
            cause = "no layout can be built from this dictionary's arrangements; "
                    + tuning.dictionary().wider();
        } else {
            cause = "the search found no layout; raise "
                    + (methods.contains(Method.ANNEALING) ? "`annealing_effort`" : "`expansions`")
                    + ", or give the array more PEs or links";
        }
        if (timing.isEmpty() && ground.isRegular() && ground.reach().equals(Reach.MESH)) {
            cause += ". On a plain mesh two values cannot cross, so some graphs have no layout at all";
        }
        List<Pin> pins = problem.pins();
        return pins.isEmpty()
                ? new ModelException(problem.graph().location(), cause)
                : new ModelException(pins.get(pins.size() - 1).location(), "with the pins up to this one, " + cause);
    }
}
