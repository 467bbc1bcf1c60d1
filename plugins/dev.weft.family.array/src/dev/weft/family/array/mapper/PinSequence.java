package dev.weft.family.array.mapper;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.Placement;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Maps a loop without its pins, and then takes them in the order of the text, each as a {@link Repair} of the mapping
 * before it. The mapping thus depends on text and seed alone, and yet one more pin changes little of it.
 */
final class PinSequence {
    /** The percentages of the time limit at which the first mapping and the repairs end, to leave time for the rest. */
    private static final int FIRST_SHARE = 50;

    private static final int REPAIR_SHARE = 75;
    private static final int ALL = 100;

    /** Up to so many pins never count as a placement of most operations, however small the loop. */
    private static final int FEW = 8;

    /** After so many repairs, or so much work on them, the remaining pins are taken at once. */
    private static final int MOST_REPAIRS = 64;

    private static final long MOST_WORK = 120_000_000;
    private static final long MOST_WORK_PER_OPERATION = 600_000;

    private final MappingProblem problem;
    private final List<Pin> pins;
    private final int mii;
    private final SearchOptions options;
    private final Effort effort;
    private final Crew crew;
    private final Stages stages;
    private final Fingerprint root;
    private boolean interrupted;
    private boolean mapsWithoutPins;
    private NoMapping unpinnedFailure;

    PinSequence(MappingProblem problem, int mii, SearchOptions options, Effort effort, Crew crew) {
        this.crew = crew;
        this.problem = problem;
        this.mii = mii;
        this.options = options;
        this.effort = effort;
        pins = problem.pins();
        stages = new Stages(problem, mii, options, crew);
        root = options.memo().isPresent() ? Fingerprint.of(problem, options.seed()) : new Fingerprint("");
    }

    boolean cutShort() {
        return interrupted || stages.cutShort();
    }

    /** The stage that obeys all pins. Throws {@link ModelException} or {@link Effort.TimeUp} if it finds none. */
    Stage run() {
        try {
            return frozen().orElseGet(this::inOrder);
        } catch (Effort.TimeUp e) {
            if (pins.isEmpty()) {
                throw e;
            }
            interrupted = true;
        } catch (NoMapping failure) {
            if (failure.pins() == pins.size()) {
                throw blame(failure);
            }
            unpinnedFailure = failure.pins() == 0 ? failure : null;
        }
        return fromScratch();
    }

    /** Like {@link #run}, but by one search with all the pins. */
    Stage fromScratch() {
        try {
            return searched(pins.size(), ALL);
        } catch (NoMapping failure) {
            throw blame(unpinnedFailure == null ? failure : unpinnedFailure);
        }
    }

    /** Only a search without the pins tells whether they are at fault. */
    private ModelException blame(NoMapping failure) {
        if (failure.pins() == 0) {
            return failure.explanation().failure();
        }
        if (!mapsWithoutPins) {
            MappingProblem unpinned = problem.withPins(List.of());
            IiSearch search = new IiSearch(unpinned, mii, options, effort.until(ALL), crew);
            if (!search.findFirst()) {
                return new Explanation(unpinned, search).failure();
            }
        }
        return failure.explanation().failureOfPins();
    }

    private Optional<Stage> frozen() {
        if (timedPins() < problem.graph().size()) {
            return Optional.empty();
        }
        Optional<Stage> routed = remembered(root.then("route", pins), () -> stages.routed(effort.until(FIRST_SHARE)));
        if (routed.isPresent() && routed.get().failedIi() == 0) {
            return routed;
        }
        // Only the mapping without pins may have routes that routing alone does not find.
        return orNone(0, REPAIR_SHARE)
                .filter(stage -> firstBroken(stage, 0) == pins.size())
                .filter(stage -> routed.isEmpty() || stage.ii() < routed.get().ii())
                .or(() -> routed);
    }

    private Stage inOrder() {
        int count = isMost(timedPins()) ? throughLastTimed() : 0;
        Fingerprint key = root.then("search", pins.subList(0, count));
        Stage stage = searched(count, count == pins.size() ? ALL : FIRST_SHARE);
        int repairsLeft = isMost(pins.size()) ? FEW : MOST_REPAIRS;
        long workLeft = MOST_WORK + MOST_WORK_PER_OPERATION * problem.graph().size();
        for (int next = firstBroken(stage, count); next < pins.size(); next = firstBroken(stage, next)) {
            if (repairsLeft-- == 0 || workLeft < 0) {
                return allAtOnce(key, stage);
            }
            int end = next + 1;
            Stage after = repaired(key, stage, end);
            // The first half of a swap displaces operations for which the second would have made room.
            if (end < pins.size()
                    && isSwap(stage, pins.get(next), pins.get(end))
                    && !pins.get(end).holdsIn(after.mapping())) {
                workLeft -= after.work();
                after = repaired(key, stage, ++end);
            }
            key = key.then("repair", pins.subList(0, end));
            stage = after;
            workLeft -= stage.work();
        }
        return stage;
    }

    /** So many pins may well allow a lower II than the repairs have led to. */
    private Stage allAtOnce(Fingerprint key, Stage stage) {
        Stage repaired = repaired(key, stage, pins.size());
        return repaired.ii() == mii || cutShort()
                ? repaired
                : orNone(pins.size(), ALL)
                        .filter(other -> other.ii() < repaired.ii())
                        .orElse(repaired);
    }

    /** A search that the answer can do without. */
    private Optional<Stage> orNone(int count, int share) {
        try {
            return Optional.of(searched(count, share));
        } catch (Effort.TimeUp e) {
            interrupted = true;
            return Optional.empty();
        } catch (NoMapping e) {
            return Optional.empty();
        }
    }

    private Stage searched(int count, int share) {
        Stage stage = remembered(
                        root.then("search", pins.subList(0, count)),
                        () -> Optional.of(stages.searched(count, effort.until(share))))
                .orElseThrow();
        mapsWithoutPins |= count == 0;
        return stage;
    }

    private Stage repaired(Fingerprint earlierKey, Stage earlier, int count) {
        return remembered(
                        earlierKey.then("repair", pins.subList(0, count)),
                        () -> Optional.of(stages.repaired(earlier, count, effort.until(REPAIR_SHARE))))
                .orElseThrow();
    }

    /** Once the clock has had a say, a key no longer stands for its stage. */
    private Optional<Stage> remembered(Fingerprint key, Supplier<Optional<Stage>> step) {
        return options.memo()
                .filter(memo -> !cutShort())
                .flatMap(memo -> memo.recall(key, Stage.class))
                .or(() -> {
                    Optional<Stage> found = step.get();
                    if (!cutShort()) {
                        found.ifPresent(
                                stage -> options.memo().ifPresent(memo -> memo.keep(key, stage, stage.bytes())));
                    }
                    return found;
                });
    }

    private int firstBroken(Stage stage, int from) {
        int index = from;
        while (index < pins.size() && pins.get(index).holdsIn(stage.mapping())) {
            index++;
        }
        return index;
    }

    private static boolean isSwap(Stage stage, Pin one, Pin other) {
        List<Placement> placements = stage.mapping().placements();
        return placements.get(one.operation()).pe() == other.pe()
                && placements.get(other.operation()).pe() == one.pe()
                && !other.holdsIn(stage.mapping());
    }

    private boolean isMost(int count) {
        return count > FEW && 4L * count >= 3L * problem.graph().size();
    }

    private int timedPins() {
        return (int) pins.stream().filter(pin -> pin.time().isPresent()).count();
    }

    private int throughLastTimed() {
        int count = pins.size();
        while (pins.get(count - 1).time().isEmpty()) {
            count--;
        }
        return count;
    }
}
