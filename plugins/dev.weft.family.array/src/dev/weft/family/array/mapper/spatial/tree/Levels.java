package dev.weft.family.array.mapper.spatial.tree;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.spatial.layout.Ground;
import dev.weft.family.array.mapper.spatial.pattern.Arrangement;
import dev.weft.family.array.mapper.spatial.pattern.CyclicGroups;
import dev.weft.family.array.mapper.spatial.pattern.Dictionary;
import dev.weft.family.array.mapper.spatial.pattern.Netlist;
import dev.weft.family.array.mapper.spatial.pattern.Offset;
import dev.weft.family.array.mapper.spatial.pattern.Pattern;
import dev.weft.family.array.mapper.spatial.pattern.PatternOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes the levels of a search tree from the order of a graph's patterns and a dictionary. */
final class Levels {
    private final Netlist netlist;
    private final Ground ground;
    private final Dictionary dictionary;
    private final Dice dice;
    private final boolean[] placed;
    private final List<Level> levels = new ArrayList<>();
    private int symmetries;

    private Levels(Netlist netlist, Ground ground, Dictionary dictionary, Dice dice, int symmetries) {
        this.netlist = netlist;
        this.ground = ground;
        this.dictionary = dictionary;
        this.dice = dice;
        this.symmetries = symmetries;
        placed = new boolean[netlist.size()];
    }

    /**
     * Pinned nodes come first, each as a level of one choice. The seed orders each level's arrangements.
     *
     * @param symmetries of arrangements that so many turn into one another, the first pattern takes only one
     */
    static List<Level> of(
            Netlist netlist, Ground ground, Dictionary dictionary, int symmetries, SearchOptions options) {
        Levels made = new Levels(netlist, ground, dictionary, new Dice(options.seed(), 0, 0), symmetries);
        List<Integer> pinned = IntStream.range(0, netlist.size())
                .filter(node -> ground.pin(node) != Ground.NONE)
                .boxed()
                .toList();
        List<Pattern> groups = CyclicGroups.of(netlist, options.cancellation()).stream()
                .filter(group -> group.nodes().stream().noneMatch(ground::isChoosy))
                .filter(group -> !dictionary.arrangements(group.shape()).isEmpty())
                .toList();
        if (!pinned.isEmpty()) {
            made.anywhere(pinned);
        }
        for (PatternOrder.Step step : PatternOrder.of(netlist, groups, pinned, options.cancellation())) {
            options.cancellation().check();
            step.pattern()
                    .filter(any -> !ground.isChoosy(step.fresh().get(0)))
                    .ifPresentOrElse(made::arranged, () -> made.anywhere(step.fresh()));
        }
        return made.levels;
    }

    private void anywhere(List<Integer> nodes) {
        int[] fresh = nodes.stream().mapToInt(Integer::intValue).toArray();
        symmetries = levels.isEmpty() ? symmetries : 1;
        int[] wires = place(fresh);
        levels.add(
                new Level(new int[0], fresh, List.of(), Map.of(), wires, open(), FreeSpace.parts(netlist, placed), 0));
    }

    private void arranged(Pattern pattern) {
        List<Integer> nodes = pattern.nodes();
        int[] old = IntStream.range(0, nodes.size())
                .filter(slot -> placed[nodes.get(slot)])
                .toArray();
        int[] fresh = IntStream.range(0, nodes.size())
                .filter(slot -> !placed[nodes.get(slot)])
                .toArray();
        List<Arrangement> arrangements = dictionary.arrangements(pattern.shape()).stream()
                .filter(arrangement -> IntStream.range(1, symmetries)
                        .allMatch(image -> arrangement.compareTo(arrangement.image(image)) >= 0))
                .toList();
        symmetries = 1;
        int[] order = IntStream.range(0, arrangements.size()).toArray();
        dice.shuffle(order, order.length);
        List<int[]> choices = arrangements.stream()
                .map(arrangement -> offsets(arrangement, old[0], fresh).stream()
                        .flatMapToInt(offset -> IntStream.of(offset.row(), offset.col()))
                        .toArray())
                .toList();
        Map<List<Offset>, int[]> fitting = Arrays.stream(order)
                .boxed()
                .collect(Collectors.groupingBy(
                        choice -> offsets(arrangements.get(choice), old[0], old),
                        Collectors.collectingAndThen(Collectors.toList(), list -> list.stream()
                                .mapToInt(Integer::intValue)
                                .toArray())));
        int leastPassgates = leastPassgates(nodes, arrangements);
        int[] freshNodes = Arrays.stream(fresh).map(nodes::get).toArray();
        int[] wires = place(freshNodes);
        levels.add(new Level(
                Arrays.stream(old).map(nodes::get).toArray(),
                freshNodes,
                choices,
                fitting,
                wires,
                open(),
                FreeSpace.parts(netlist, placed),
                leastPassgates));
    }

    private static List<Offset> offsets(Arrangement arrangement, int anchor, int[] slots) {
        return Arrays.stream(slots)
                .mapToObj(slot -> arrangement.between(anchor, slot))
                .toList();
    }

    /** A value that has been routed before may have passgates to share, so only the others count. */
    private int leastPassgates(List<Integer> nodes, List<Arrangement> arrangements) {
        List<int[]> nets = new ArrayList<>();
        for (int node : nodes) {
            int[] sinks = Arrays.stream(netlist.outputs(node)).map(netlist::to).toArray();
            boolean isRouted = placed[node] && Arrays.stream(sinks).anyMatch(sink -> placed[sink]);
            nets.add(
                    isRouted
                            ? new int[0]
                            : Arrays.stream(sinks)
                                    .map(nodes::indexOf)
                                    .filter(slot -> slot >= 0)
                                    .toArray());
        }
        int least = ground.isRegular() ? Integer.MAX_VALUE : 0;
        for (int index = 0; index < arrangements.size() && least > 0; index++) {
            int sum = 0;
            for (int from = 0; from < nodes.size(); from++) {
                int farthest = 1;
                for (int to : nets.get(from)) {
                    Offset apart = arrangements.get(index).between(from, to);
                    farthest = Math.max(farthest, ground.reach().hops(apart.row(), apart.col()));
                }
                sum += farthest - 1;
            }
            least = Math.min(least, sum);
        }
        return least;
    }

    /** Returns the wires that the nodes complete. */
    private int[] place(int[] fresh) {
        Arrays.stream(fresh).forEach(node -> placed[node] = true);
        return Arrays.stream(fresh)
                .flatMap(netlist::wiresAt)
                .filter(wire -> placed[netlist.from(wire)] && placed[netlist.to(wire)])
                .distinct()
                .toArray();
    }

    private int[] open() {
        return IntStream.range(0, netlist.size())
                .filter(node ->
                        placed[node] && Arrays.stream(netlist.neighbours(node)).anyMatch(other -> !placed[other]))
                .toArray();
    }
}
