package dev.weft.family.network.tasks.plan;

import dev.weft.kernel.graph.TaskGraph;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Grows a random task graph from one root by steps that fan out or fan in, as TGFF does (Dick, Rhodes and Wolf, 1998).
 * Unlike TGFF it gives exactly the wanted numbers of tasks and edges. A seed gives the same graph on any machine.
 */
public final class GraphGenerator {
    private final Recipe recipe;
    private final Location place;
    private final Random random;
    private final List<TaskGraph.Flow> flows = new ArrayList<>();
    private final List<Set<Integer>> targets = new ArrayList<>();
    private final int[] inputs;

    /**
     * What to generate.
     *
     * @param degree the most edges that enter a task, and the most that leave it
     */
    public record Recipe(int tasks, int edges, int degree, int leastWeight, int mostWeight, long seed) {}

    private GraphGenerator(Recipe recipe, Location place) {
        this.recipe = recipe;
        this.place = place;
        // The first draws of neighbouring seeds would be alike.
        random = new Random(new SplittableRandom(recipe.seed()).nextLong());
        inputs = new int[recipe.tasks()];
    }

    public static TaskGraph generate(String name, Recipe recipe, Location place) {
        long most = IntStream.range(0, recipe.tasks())
                .mapToLong(task -> Math.min(task, recipe.degree()))
                .sum();
        if (recipe.edges() < recipe.tasks() - 1 || recipe.edges() > most) {
            throw new ModelException(
                    place,
                    Wording.count(recipe.tasks(), "task") + " of degree " + recipe.degree() + " can have from "
                            + (recipe.tasks() - 1) + " to " + most + " edges, but `edges` is " + recipe.edges());
        }
        GraphGenerator generator = new GraphGenerator(recipe, place);
        generator.grow();
        generator.addShortcuts();
        List<TaskGraph.Node> nodes = IntStream.range(0, recipe.tasks())
                .mapToObj(task -> new TaskGraph.Node("t" + task, OptionalInt.empty(), 0, Optional.empty(), place))
                .toList();
        return new TaskGraph(name, place, false, nodes, generator.flows);
    }

    private void grow() {
        targets.add(new HashSet<>());
        while (targets.size() < recipe.tasks()) {
            int left = recipe.tasks() - targets.size();
            int spare = recipe.edges() - flows.size() - left;
            List<Integer> open = new ArrayList<>(IntStream.range(0, targets.size())
                    .filter(task -> targets.get(task).size() < recipe.degree())
                    .boxed()
                    .toList());
            Collections.shuffle(open, random);
            if (spare > 0 && open.size() > 1 && random.nextBoolean()) {
                int most = Math.min(Math.min(recipe.degree(), open.size()), spare + 1);
                addTask(open.subList(0, 2 + random.nextInt(most - 1)));
            } else {
                int parent = Collections.min(
                        open, Comparator.comparingInt(task -> targets.get(task).size()));
                int children = 1
                        + random.nextInt(Math.min(
                                left, recipe.degree() - targets.get(parent).size()));
                IntStream.range(0, children).forEach(child -> addTask(List.of(parent)));
            }
        }
    }

    private void addTask(List<Integer> parents) {
        targets.add(new HashSet<>());
        parents.forEach(parent -> connect(parent, targets.size() - 1));
    }

    /** The shortest first, which leaves the most room for the others. */
    private void addShortcuts() {
        List<Integer> sources =
                new ArrayList<>(IntStream.range(0, recipe.tasks()).boxed().toList());
        Collections.shuffle(sources, random);
        for (int reach = 1; reach < recipe.tasks() && flows.size() < recipe.edges(); reach++) {
            for (int from : sources) {
                int to = from + reach;
                if (to < recipe.tasks()
                        && flows.size() < recipe.edges()
                        && targets.get(from).size() < recipe.degree()
                        && inputs[to] < recipe.degree()
                        && !targets.get(from).contains(to)) {
                    connect(from, to);
                }
            }
        }
        if (flows.size() < recipe.edges()) {
            throw new ModelException(
                    place, "with this seed only " + flows.size() + " edges fit; raise `degree`, or lower `edges`");
        }
    }

    private void connect(int from, int to) {
        targets.get(from).add(to);
        inputs[to]++;
        int weight = recipe.leastWeight() + random.nextInt(recipe.mostWeight() - recipe.leastWeight() + 1);
        flows.add(new TaskGraph.Flow(from, to, BigDecimal.valueOf(weight), place));
    }
}
