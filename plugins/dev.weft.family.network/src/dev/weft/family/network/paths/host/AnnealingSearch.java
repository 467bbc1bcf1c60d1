package dev.weft.family.network.paths.host;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;

/** Independent chains of simulated annealing. Each has one trip under way, and resends it if it is dropped. */
public final class AnnealingSearch implements RouteSource {
    private final Plan plan;
    private final Moves moves;
    private final Trip[] current;
    private final int[] step;
    private final Deque<Trip> unsent = new ArrayDeque<>();
    private final double[] progress;
    private int finished;

    /** The temperature falls geometrically over the steps, and is in the units of the cost. */
    public record Plan(int chains, int steps, double firstTemperature, double lastTemperature) {}

    public AnnealingSearch(Plan plan, Moves moves) {
        this.plan = plan;
        this.moves = moves;
        current = new Trip[plan.chains()];
        step = new int[plan.chains()];
        progress = new double[plan.steps()];
        Arrays.fill(progress, Double.POSITIVE_INFINITY);
        IntStream.range(0, plan.chains()).forEach(chain -> unsent.add(new Trip(moves.anyRoute(), chain)));
    }

    @Override
    public Optional<Trip> next() {
        return Optional.ofNullable(unsent.poll());
    }

    @Override
    public void receive(Trip trip) {
        int chain = trip.owner();
        if (!trip.isCompleted()) {
            unsent.add(new Trip(trip.route(), chain));
            return;
        }
        progress[step[chain]] = Math.min(progress[step[chain]], trip.cost());
        if (step[chain] == 0
                || moves.draw() < StrictMath.exp((current[chain].cost() - trip.cost()) / temperature(step[chain]))) {
            current[chain] = trip;
        }
        if (++step[chain] < plan.steps()) {
            unsent.add(new Trip(moves.neighbour(current[chain].route()), chain));
        } else {
            finished++;
        }
    }

    private double temperature(int at) {
        return plan.firstTemperature()
                * StrictMath.pow(plan.lastTemperature() / plan.firstTemperature(), at / (plan.steps() - 1.0));
    }

    @Override
    public boolean isDone() {
        return finished == plan.chains();
    }

    @Override
    public double[] progress() {
        return progress;
    }
}
