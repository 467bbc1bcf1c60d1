package dev.weft.family.array.picture;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** What a mapping puts on each PE and link, arranged for drawing. */
final class Occupancy {
    /** An array with more PEs than this is shown only near the mapping. */
    private static final int MOST_SHOWN = 1024;

    private static final int SURROUNDINGS = 2;

    private final MappedLoop loop;
    private final Map<Integer, List<Issue>> issues = new TreeMap<>();
    private final Map<List<Integer>, Set<Held>> registers = new HashMap<>();
    private final BitSet touched = new BitSet();

    /** A PE's issue slot goes to an operation, or to passing that operation's value on. */
    record Issue(int operation, int time, boolean isMove) {}

    record Held(int producer, int time) {}

    Occupancy(MappedLoop loop) {
        this.loop = loop;
        Map<Integer, Set<Issue>> found = new HashMap<>();
        for (int operation = 0; operation < loop.graph().size(); operation++) {
            Placement placement = loop.mapping().placements().get(operation);
            found.computeIfAbsent(placement.pe(), any -> new HashSet<>())
                    .add(new Issue(operation, placement.time(), false));
            touched.set(placement.pe());
        }
        for (Route route : loop.mapping().routes()) {
            int producer = loop.graph().edges().get(route.edge()).from();
            for (Step step : route.steps()) {
                touched.set(step.pe(loop.fabric()));
                if (step.kind() == Step.Kind.MOVE) {
                    found.computeIfAbsent(step.resource(), any -> new HashSet<>())
                            .add(new Issue(producer, step.time(), true));
                } else if (step.isInFile() || step.kind() == Step.Kind.BUFFER || step.kind() == Step.Kind.INPUT) {
                    registers
                            .computeIfAbsent(
                                    List.of(step.pe(loop.fabric()), slot(step.time())), any -> new LinkedHashSet<>())
                            .add(new Held(producer, step.time()));
                }
            }
        }
        found.forEach((pe, own) -> issues.put(
                pe,
                own.stream()
                        .sorted(Comparator.comparingInt(issue -> slot(issue.time())))
                        .toList()));
    }

    int slot(int time) {
        return Math.floorMod(time, loop.ii());
    }

    /** In the order of their slots. */
    List<Issue> issues(int pe) {
        return issues.getOrDefault(pe, List.of());
    }

    Optional<Issue> issue(int pe, int slot) {
        return issues(pe).stream().filter(issue -> slot(issue.time()) == slot).findFirst();
    }

    /** In the order of their indices. */
    Set<Integer> busyPes() {
        return issues.keySet();
    }

    double load(int pe) {
        return (double) issues(pe).size() / loop.ii();
    }

    Set<Held> registers(int pe, int slot) {
        return registers.getOrDefault(List.of(pe, slot), Set.of());
    }

    /** All PEs, or of a huge array those near the mapping. */
    BitSet shownPes() {
        Fabric fabric = loop.fabric();
        BitSet shown = new BitSet();
        if (fabric.size() <= MOST_SHOWN) {
            shown.set(0, fabric.size());
        }
        touched.stream().forEach(pe -> {
            int left = Math.max(0, fabric.col(pe) - SURROUNDINGS);
            int right = Math.min(fabric.cols() - 1, fabric.col(pe) + SURROUNDINGS);
            for (int row = Math.max(0, fabric.row(pe) - SURROUNDINGS);
                    row <= Math.min(fabric.rows() - 1, fabric.row(pe) + SURROUNDINGS);
                    row++) {
                shown.set(fabric.index(row, left), fabric.index(row, right) + 1);
            }
        });
        return shown;
    }
}
