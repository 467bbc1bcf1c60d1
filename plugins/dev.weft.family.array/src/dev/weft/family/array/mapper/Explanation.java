package dev.weft.family.array.mapper;

import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapper.problem.Shortage;
import dev.weft.family.array.mapper.schedule.Timing;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.model.source.ModelException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Puts into words why a search got no further, from the conflicts that its failed attempts were left with. */
final class Explanation {
    /** A shortage is named if it caused at least one in so many of the conflicts that the worst one did. */
    private static final int NOTABLE = 3;

    private final MappingProblem problem;
    private final IiSearch search;

    Explanation(MappingProblem problem, IiSearch search) {
        this.problem = problem;
        this.search = search;
    }

    /** The error for pins that analysis rules out at every II up to the highest. */
    static ModelException ofPin(Timing timing, int highest, Fabric fabric) {
        Optional<Timing.Objection> lasting = timing.objection(Integer.MAX_VALUE);
        if (lasting.isPresent()) {
            return new ModelException(
                    lasting.get().pin().location(), lasting.get().cause() + "; change the pin");
        }
        Timing.Objection objection = timing.objection(highest).orElseThrow();
        return new ModelException(
                objection.pin().location(),
                "no II up to " + highest + " suits the pins: " + objection.cause() + "; change the pin"
                        + (highest == fabric.contexts() ? " or raise `contexts`" : ""));
    }

    static ModelException ofTimeLimit(MappingProblem problem, LowerBound bound, Duration limit) {
        String seconds =
                BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString();
        return new ModelException(
                problem.graph().location(),
                "the time limit of " + seconds + " s was reached before any mapping was found (" + bound.sentence()
                        + "); raise the limit");
    }

    /** What keeps the stage's II from being lower. */
    static String limit(MappingProblem problem, Timing timing, Stage stage, LowerBound bound, boolean cutShort) {
        int below = stage.mapping().ii() - 1;
        if (below < bound.ii()) {
            return bound.sentence();
        }
        String prefix = bound.sentence() + "; at II " + below;
        Optional<Timing.Objection> objection = timing.objection(below);
        if (objection.isPresent()) {
            return prefix + " the pins cannot hold: " + objection.get().cause();
        }
        if (stage.failedIi() < below) {
            return prefix
                    + (cutShort ? " the time limit ended the search" : " the search did not expect an attempt to pay");
        }
        return prefix + (problem.pins().isEmpty() ? "" : ", with the pins as given,") + " the search ran out of "
                + name(problem.fabric(), stage.shortages()) + (cutShort ? ", until the time limit ended it" : "");
    }

    /** The error for a loop that did not map, whatever its pins. */
    ModelException failure() {
        List<Shortage> shortages = shortages(lastAttempts());
        List<String> cures = new ArrayList<>();
        boolean hurried = search.highest() < 2 * problem.graph().size() || shortages.contains(Shortage.TIME);
        if (hurried && search.highest() == problem.fabric().contexts()) {
            cures.add("raise `contexts`");
        }
        // Short of registers, values are also kept alive in output registers and by moves.
        if (!Collections.disjoint(
                shortages,
                List.of(
                        Shortage.REGISTERS,
                        Shortage.FIXED_REGISTERS,
                        Shortage.OUTPUT_REGISTERS,
                        Shortage.ISSUE_SLOTS))) {
            cures.add(problem.fabric().indexesRegisters() ? "enlarge the register files" : "add `registers`");
        }
        cures.add(problem.fabric().size() == 1 ? "use more PEs" : "add `links` or PEs");
        return new ModelException(problem.graph().location(), summary(shortages) + "; " + String.join(", or ", cures));
    }

    /** The error for a loop that maps only without its pins, at the pin that was in conflict most. */
    ModelException failureOfPins() {
        Pin pin = Collections.max(problem.pins(), Comparator.comparingLong(this::involvement));
        return new ModelException(
                pin.location(),
                "the loop maps without its pins, but with them the mapper " + summary(shortages(lastAttempts()))
                        + "; change the pin of `"
                        + problem.graph().operation(pin.operation()).name()
                        + "`, which was in conflict most");
    }

    private long involvement(Pin pin) {
        return search.attempts().stream()
                .mapToLong(attempt -> attempt.conflicts().involving(pin.operation()))
                .sum();
    }

    private String summary(List<Shortage> shortages) {
        return "found no mapping with an II up to " + search.highest() + ": the search ran out of "
                + name(problem.fabric(), shortages);
    }

    /** The attempts at the highest II, where a low II is least to blame. */
    private List<Attempt> lastAttempts() {
        int ii = search.attempts().stream().mapToInt(Attempt::ii).max().orElseThrow();
        return search.attempts().stream().filter(attempt -> attempt.ii() == ii).toList();
    }

    /** The notable shortages, worst first. */
    static List<Shortage> shortages(List<Attempt> attempts) {
        List<Shortage> shortages = new ArrayList<>(List.of(Shortage.values()));
        shortages.sort(Comparator.comparingLong(shortage -> -count(attempts, shortage)));
        long worst = count(attempts, shortages.get(0));
        shortages.removeIf(shortage -> NOTABLE * count(attempts, shortage) < worst);
        return shortages;
    }

    private static long count(List<Attempt> attempts, Shortage shortage) {
        return attempts.stream()
                .mapToLong(attempt -> attempt.conflicts().over(shortage))
                .sum();
    }

    private static String name(Fabric fabric, List<Shortage> shortages) {
        boolean moves =
                fabric.routing() == Routing.THROUGH_PE && !fabric.links().isEmpty();
        List<String> names = shortages.stream()
                .map(shortage -> switch (shortage) {
                    case ISSUE_SLOTS -> moves ? "issue slots (passing a value on takes one)" : "issue slots";
                    case OUTPUT_REGISTERS -> "output registers";
                    case REGISTERS -> fabric.indexesRegisters() ? "rotating registers" : "registers";
                    case FIXED_REGISTERS -> "non-rotating registers";
                    case LINKS -> "links";
                    case PORTS -> "ports of registers or switches";
                    case MEMORY_PORTS -> "memory ports or buses";
                    case TIME -> "cycles for values to reach their consumers";
                    case PATHS -> "paths between PEs";
                })
                .toList();
        String last = names.get(names.size() - 1);
        return names.size() == 1 ? last : String.join(", ", names.subList(0, names.size() - 1)) + " and " + last;
    }
}
