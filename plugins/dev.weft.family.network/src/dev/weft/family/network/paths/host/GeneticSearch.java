package dev.weft.family.network.paths.host;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Populations of routes on a ring, which take turns: each, once all its trips are back, either resends the dropped ones
 * or breeds from the completed ones. Only breeding makes a generation, so some may finish before others.
 */
public final class GeneticSearch implements RouteSource {
    private static final Comparator<Trip> CHEAPEST_FIRST = Comparator.comparingDouble(Trip::cost);

    private final Plan plan;
    private final Moves moves;
    private final List<Population> populations;
    private final Deque<Trip> unsent = new ArrayDeque<>();
    private final double[] progress;
    private int turn;
    private int finished;

    /**
     * The sizes of a search. Shares are of one population.
     *
     * @param generations of each population, the random first one included
     * @param resendBelow the share that must have a cost before it breeds
     * @param migrationPeriod in generations
     */
    public record Plan(
            int populations,
            int size,
            int generations,
            double elite,
            double resendBelow,
            int migrationPeriod,
            double migrants) {}

    private static final class Population {
        private List<Trip> members = List.of();
        private List<Trip> immigrants = List.of();
        private int generation = -1;
        private int away;
    }

    public GeneticSearch(Plan plan, Moves moves) {
        this.plan = plan;
        this.moves = moves;
        populations = Stream.generate(Population::new).limit(plan.populations()).toList();
        progress = new double[plan.generations()];
        Arrays.fill(progress, Double.POSITIVE_INFINITY);
    }

    @Override
    public Optional<Trip> next() {
        if (unsent.isEmpty() && finished < populations.size()) {
            while (isFinished(populations.get(turn))) {
                turn = (turn + 1) % populations.size();
            }
            if (populations.get(turn).away == 0) {
                takeTurn(turn);
                turn = (turn + 1) % populations.size();
            }
        }
        return Optional.ofNullable(unsent.poll());
    }

    private boolean isFinished(Population population) {
        return population.generation == plan.generations() - 1;
    }

    private void takeTurn(int index) {
        Population population = populations.get(index);
        if (population.members.isEmpty()) {
            population.generation++;
            population.members = Stream.generate(() -> send(moves.anyRoute(), index))
                    .limit(plan.size())
                    .toList();
        } else {
            population.members = successors(index);
        }
        finished += isFinished(population) ? 1 : 0;
    }

    private Trip send(Route route, int population) {
        Trip trip = new Trip(route, population);
        populations.get(population).away++;
        unsent.add(trip);
        return trip;
    }

    private List<Trip> successors(int index) {
        Population population = populations.get(index);
        List<Trip> parents = population.members.stream()
                .filter(Trip::isCompleted)
                .sorted(CHEAPEST_FIRST)
                .collect(Collectors.toCollection(ArrayList::new));
        if (parents.isEmpty() || parents.size() < plan.resendBelow() * plan.size()) {
            return population.members.stream()
                    .map(member -> member.isCompleted() ? member : send(member.route(), index))
                    .toList();
        }
        population.generation++;
        migrate(index, parents);
        List<Trip> next = new ArrayList<>(best(parents, plan.elite()));
        double[] wheel = wheel(parents);
        while (next.size() < plan.size()) {
            for (Route child : moves.breed(spin(wheel, parents), spin(wheel, parents))) {
                if (next.size() < plan.size()) {
                    next.add(send(child, index));
                }
            }
        }
        return next;
    }

    /** Copies of the best go to the next population. Those who come replace the worst, or else dropped members. */
    private void migrate(int index, List<Trip> ranked) {
        Population population = populations.get(index);
        if (populations.size() > 1 && population.generation % plan.migrationPeriod() == 0) {
            populations.get((index + 1) % populations.size()).immigrants = List.copyOf(best(ranked, plan.migrants()));
        }
        int staying = Math.min(ranked.size(), plan.size() - population.immigrants.size());
        ranked.subList(staying, ranked.size()).clear();
        ranked.addAll(population.immigrants);
        ranked.sort(CHEAPEST_FIRST);
        population.immigrants = List.of();
    }

    private List<Trip> best(List<Trip> ranked, double share) {
        return ranked.subList(0, (int) Math.min(ranked.size(), Math.round(share * plan.size())));
    }

    /** The running sum of the fitness 1 / cost. Where costs are not all positive, they are raised to start at 1. */
    private static double[] wheel(List<Trip> ranked) {
        double least = ranked.get(0).cost();
        double[] wheel = new double[ranked.size()];
        double sum = 0;
        for (int index = 0; index < wheel.length; index++) {
            sum += 1 / (ranked.get(index).cost() + (least > 0 ? 0 : 1 - least));
            wheel[index] = sum;
        }
        return wheel;
    }

    private Route spin(double[] wheel, List<Trip> parents) {
        int found = Arrays.binarySearch(wheel, moves.draw() * wheel[wheel.length - 1]);
        return parents.get(Math.min(wheel.length - 1, found < 0 ? -found - 1 : found))
                .route();
    }

    @Override
    public void receive(Trip trip) {
        Population population = populations.get(trip.owner());
        population.away--;
        if (trip.isCompleted()) {
            progress[population.generation] = Math.min(progress[population.generation], trip.cost());
        }
    }

    @Override
    public boolean isDone() {
        return finished == populations.size() && populations.stream().allMatch(population -> population.away == 0);
    }

    @Override
    public double[] progress() {
        return progress;
    }
}
