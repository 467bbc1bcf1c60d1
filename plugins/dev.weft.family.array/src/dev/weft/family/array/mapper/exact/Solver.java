package dev.weft.family.array.mapper.exact;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.SatParameters;
import com.google.ortools.sat.SolveWrapper;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs CP-SAT repeatably: with one worker, and within a budget of its counted work. */
final class Solver {
    private static final int POLL_MILLIS = 20;

    private final Deadline deadline;

    /** Each run gets another seed, so that one with a larger budget does not repeat the last. */
    private final Random seeds;

    /** What a run found out. */
    enum Verdict {
        SATISFIED,
        REFUTED,
        UNDECIDED
    }

    /** How the solver reasons. */
    enum Style {
        /** By learning clauses alone, which is fastest at finding a solution. */
        CLAUSES,
        /** With a linear relaxation too, which can count. */
        COUNTING
    }

    /** The values are those of a satisfied formula. */
    record Answer(Verdict verdict, CpSolverResponse response) {
        int value(int variable) {
            return Math.toIntExact(response.getSolution(variable));
        }

        boolean holds(int variable) {
            return response.getSolution(variable) != 0;
        }
    }

    Solver(long seed, Deadline deadline) {
        seeds = new Random(seed);
        this.deadline = deadline;
    }

    /** Loads the native code, or throws {@link LinkageError}. The library's loader keeps quiet about some failures. */
    static void load() {
        try {
            Loader.loadNativeLibraries();
        } catch (RuntimeException e) {
            throw new LinkageError(e.getMessage(), e);
        }
        new SolveWrapper().delete();
    }

    /** The budget is in the solver's deterministic seconds. */
    Answer solve(Formula formula, Style style, double budget) {
        deadline.check();
        // On these models, simplifying them takes longer than it saves.
        SatParameters parameters = SatParameters.newBuilder()
                .setNumWorkers(1)
                .setRandomSeed(seeds.nextInt(Integer.MAX_VALUE))
                .setMaxDeterministicTime(budget)
                .setCatchSigintSignal(false)
                .setLinearizationLevel(style == Style.COUNTING ? 2 : 0)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0)
                .setUseSatInprocessing(false)
                .setCpModelPresolve(false)
                .build();
        CpSolverResponse response = run(formula.build(), parameters);
        Verdict verdict =
                switch (response.getStatus()) {
                    case OPTIMAL, FEASIBLE -> Verdict.SATISFIED;
                    case INFEASIBLE -> Verdict.REFUTED;
                    case UNKNOWN -> Verdict.UNDECIDED;
                    case MODEL_INVALID, UNRECOGNIZED ->
                        throw new IllegalStateException("the solver refused a model: " + response.getSolutionInfo());
                };
        return new Answer(verdict, response);
    }

    /** The native call cannot be interrupted, so it gets a thread of its own, which ends before this returns. */
    private CpSolverResponse run(CpModelProto model, SatParameters parameters) {
        SolveWrapper solver = new SolveWrapper();
        solver.setParameters(parameters);
        CompletableFuture<CpSolverResponse> running = CompletableFuture.supplyAsync(
                () -> solver.solve(model), task -> new Thread(task, "Weft exact mapper").start());
        try {
            while (true) {
                try {
                    return running.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    deadline.check();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            throw new IllegalStateException("the solver failed", e.getCause());
        } finally {
            solver.stopSearch();
            running.exceptionally(failure -> null).join();
            solver.delete();
        }
    }
}
