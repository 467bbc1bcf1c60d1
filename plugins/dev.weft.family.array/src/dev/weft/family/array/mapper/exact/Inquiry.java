package dev.weft.family.array.mapper.exact;

import dev.weft.family.array.mapper.exact.Question.Kind;
import dev.weft.family.array.mapper.exact.Solver.Style;
import dev.weft.family.array.mapper.exact.Solver.Verdict;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapping.LoopMapping;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Asks ever finer questions about one II, and remembers the answers from one budget to the next. */
final class Inquiry {
    private static final int FIRST_PATIENCE = 1;

    /** Of the budget's square root: a relaxation is mostly refuted at once or never, and may take long to satisfy. */
    private static final double CLAUSES_SHARE = 0.2;

    private static final double COUNTING_SHARE = 0.04;

    private final Loop loop;
    private final Network network;
    private final int ii;
    private final Solver solver;
    private final Deadline deadline;
    private final Set<Kind> exhausted = EnumSet.noneOf(Kind.class);
    private Kind refutedBy;
    private LoopMapping mapping;
    private int patience = FIRST_PATIENCE;

    /** The most patience at which closed windows were refuted, or -1. */
    private int refutedPatience = -1;

    /** The most patience at which folded windows were satisfied, or -1. */
    private int satisfiedPatience = -1;

    Inquiry(Loop loop, Network network, int ii, Solver solver, Deadline deadline) {
        this.loop = loop;
        this.network = network;
        this.ii = ii;
        this.solver = solver;
        this.deadline = deadline;
    }

    /** Gives each open question its share of the budget, until the II is settled. */
    void pursue(double budget) {
        Round round = new Round(budget);
        round.relax(Kind.SLOTS);
        round.relax(Kind.TREES);
        boolean widened;
        do {
            widened = round.route();
            round.fold();
        } while (widened);
    }

    private final class Round {
        private final Spans spans = new Spans(loop, network, ii, deadline);
        private final Windows windows = new Windows(loop, spans, solver, deadline);
        private final double budget;
        private int foldedPatience = -1;

        Round(double budget) {
            this.budget = budget;
        }

        void relax(Kind kind) {
            ask(kind, 0).ifPresent(question -> {
                Verdict verdict = solve(question, Style.CLAUSES, CLAUSES_SHARE * Math.sqrt(budget));
                if (verdict == Verdict.UNDECIDED) {
                    verdict = solve(question, Style.COUNTING, COUNTING_SHARE * Math.sqrt(budget));
                }
                if (verdict == Verdict.REFUTED) {
                    refutedBy = kind;
                } else if (verdict == Verdict.SATISFIED) {
                    exhausted.add(kind);
                }
            });
        }

        /** Returns whether the windows were too short, and are now longer. */
        boolean route() {
            Optional<Question> question = ask(Kind.ROUTES, patience);
            if (question.isEmpty()) {
                return false;
            }
            Solver.Answer answer = solver.solve(question.get().formula(), Style.CLAUSES, budget);
            if (answer.verdict() == Verdict.SATISFIED) {
                mapping = question.get().mapping(answer);
            } else if (answer.verdict() == Verdict.REFUTED && question.get().losesMappings()) {
                refutedPatience = patience;
                patience = 2 * patience + 1;
                return true;
            } else if (answer.verdict() == Verdict.REFUTED) {
                refutedBy = Kind.ROUTES;
            }
            return false;
        }

        /** Folded windows can only be refuted where closed ones are. */
        void fold() {
            if (refutedPatience > Math.max(satisfiedPatience, foldedPatience)) {
                foldedPatience = refutedPatience;
                ask(Kind.FOLDED_ROUTES, refutedPatience).ifPresent(question -> {
                    Verdict verdict = solve(question, Style.CLAUSES, budget);
                    if (verdict == Verdict.REFUTED) {
                        refutedBy = Kind.FOLDED_ROUTES;
                    } else if (verdict == Verdict.SATISFIED) {
                        satisfiedPatience = refutedPatience;
                    }
                });
            }
        }

        private Verdict solve(Question question, Style style, double work) {
            return solver.solve(question.formula(), style, work).verdict();
        }

        /** Empty if the question can tell nothing more. */
        private Optional<Question> ask(Kind kind, int cycles) {
            if (!isOpen() || exhausted.contains(kind)) {
                return Optional.empty();
            }
            try {
                return Optional.of(new Question(loop, network, spans, windows, kind, cycles, deadline));
            } catch (Formula.TooLarge e) {
                exhausted.add(kind);
                return Optional.empty();
            }
        }
    }

    /** Whether even the shortest windows are too large, so that no mapping can be found here or at a higher II. */
    boolean isHopeless() {
        return exhausted.contains(Kind.ROUTES) && refutedPatience < 0;
    }

    /** Whether a larger budget could still tell something. */
    boolean isOpen() {
        boolean mayFold = !exhausted.contains(Kind.FOLDED_ROUTES) && refutedPatience > satisfiedPatience;
        return refutedBy == null
                && mapping == null
                && (mayFold || !exhausted.containsAll(EnumSet.range(Kind.SLOTS, Kind.ROUTES)));
    }

    Optional<LoopMapping> mapping() {
        return Optional.ofNullable(mapping);
    }

    /** The question that proves that no mapping has this II. */
    Optional<Kind> refutedBy() {
        return Optional.ofNullable(refutedBy);
    }

    /** A mapping at this II has a value that lives more than so many cycles longer than its dependences force. */
    OptionalInt refutedPatience() {
        return refutedPatience < 0 ? OptionalInt.empty() : OptionalInt.of(refutedPatience);
    }
}
