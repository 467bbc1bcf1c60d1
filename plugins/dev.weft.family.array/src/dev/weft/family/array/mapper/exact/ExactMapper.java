package dev.weft.family.array.mapper.exact;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Features;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapper.ModuloMapper;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Hosts;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapping.ArrayMapper;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Starts from a heuristic's mapping, and has a solver find one at a lower II or prove that there is none.
 * {@code docs/exact-mapper.md} describes the models and what their proofs assume.
 */
public final class ExactMapper implements ArrayMapper {
    /** Beyond these, the tables over pairs of operations or PEs are not worth making. */
    private static final int MOST_OPERATIONS = 1000;

    private static final int MOST_PES = 1024;

    private final ArrayMapper heuristic;
    private final LongSupplier clock;

    public ExactMapper() {
        this(new ModuloMapper(), System::nanoTime);
    }

    ExactMapper(ArrayMapper heuristic, LongSupplier clock) {
        this.heuristic = heuristic;
        this.clock = clock;
    }

    @Override
    public Optional<String> objection(MappingProblem problem) {
        Fabric fabric = problem.fabric();
        if (fabric.routing() == Routing.BUFFERLESS || fabric.pes().stream().anyMatch(pe -> pe.inputBuffers() > 0)) {
            return Optional.of("its proofs cover neither bufferless routers nor input buffers");
        }
        return fabric.features().equals(Features.NONE)
                ? Optional.empty()
                : Optional.of(
                        "its proofs cover only ideal memory and plain registers, with no time divisions or spills");
    }

    @Override
    public SearchResult map(MappingProblem problem, SearchOptions options) {
        Deadline deadline = new Deadline(options, clock);
        Optional<SearchResult> first = Optional.empty();
        List<Diagnostic> failure = List.of();
        try {
            first = Optional.of(heuristic.map(problem, options));
            if (first.get().mapping().ii() == first.get().mii()) {
                return first.get();
            }
        } catch (ModelException e) {
            failure = e.diagnostics();
        }
        LowerBound bound = LowerBound.of(problem.graph(), problem.fabric(), options.cancellation());
        if (bound.ii() > problem.fabric().contexts()) {
            throw new ModelException(failure);
        }
        Hosts hosts = Hosts.of(problem, options.cancellation());
        Optional<LoopMapping> best = first.map(SearchResult::mapping);
        Optional<Squeeze> squeeze = Optional.empty();
        boolean timeUp = false;
        try {
            deadline.check();
            if (problem.graph().size() <= MOST_OPERATIONS && problem.fabric().size() <= MOST_PES) {
                loadSolver(problem);
                Loop loop = new Loop(problem, hosts, wholeArray(problem, options));
                squeeze = Optional.of(new Squeeze(loop, bound.ii(), best, options.seed(), deadline));
                squeeze.get().run();
            }
        } catch (Deadline.Passed | Effort.TimeUp e) {
            timeUp = true;
        }
        best = squeeze.isPresent() ? squeeze.get().best() : best;
        Proof proof =
                new Proof(problem, bound, squeeze.isPresent() ? squeeze.get().inquiries() : Map.of());
        if (best.isEmpty()) {
            throw noMapping(proof, timeUp, failure);
        }
        boolean optimal = proof.least() == best.get().ii();
        return new SearchResult(
                best.get(),
                bound.ii(),
                proof.sentence() + (optimal ? "" : "; " + proof.doubt(timeUp)),
                timeUp || first.filter(SearchResult::cutShort).isPresent(),
                proof.least());
    }

    private Region wholeArray(MappingProblem problem, SearchOptions options) {
        BitSet all = new BitSet();
        all.set(0, problem.fabric().size());
        return new Region(problem.fabric(), all, new Effort(options, clock));
    }

    private static void loadSolver(MappingProblem problem) {
        try {
            Solver.load();
        } catch (LinkageError e) {
            throw new ModelException(
                    problem.graph().location(),
                    "the exact mapper cannot load the native code of OR-Tools, which needs Linux on x86-64 and a"
                            + " temporary folder that programs may run from (" + e.getMessage()
                            + "); use the default mapper");
        }
    }

    /** The heuristic's error is kept if it points at a pin, which the solver does not. */
    private static ModelException noMapping(Proof proof, boolean timeUp, List<Diagnostic> failure) {
        MappingProblem problem = proof.problem();
        int contexts = problem.fabric().contexts();
        String message = proof.least() > contexts
                ? proof.sentence() + ", but `contexts` is " + contexts + "; raise `contexts`"
                        + (problem.pins().isEmpty() ? "" : ", change the pins,") + " or add `registers`, `links` or PEs"
                : "found no mapping: " + proof.sentence() + "; " + proof.doubt(timeUp)
                        + (timeUp ? "; raise the limit" : "");
        List<Diagnostic> errors =
                new ArrayList<>(List.of(Diagnostic.error(problem.graph().location(), message)));
        failure.stream()
                .filter(error -> !error.location().equals(problem.graph().location()))
                .forEach(errors::add);
        return new ModelException(errors);
    }
}
