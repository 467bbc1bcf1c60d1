package dev.weft.family.network.paths.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Sends some routes in turn, each time with their points scattered anew, and never resends. */
public final class RouteStream implements RouteSource {
    private final Ground ground;
    private final List<Route> routes;
    private final List<Double> scatter;
    private final int count;
    private final Random random;
    private final List<Trip> sent = new ArrayList<>();
    private int returned;

    /** The scatter is how far each point may move along each axis, in cells. The last serves all later points. */
    public RouteStream(Ground ground, List<Route> routes, List<Double> scatter, int count, Random random) {
        this.ground = ground;
        this.routes = routes;
        this.scatter = scatter;
        this.count = count;
        this.random = random;
    }

    @Override
    public Optional<Trip> next() {
        if (sent.size() == count) {
            return Optional.empty();
        }
        Route given = routes.get(sent.size() % routes.size());
        int[] points = new int[given.size()];
        for (int index = 0; index < points.length; index++) {
            double reach = scatter.isEmpty() ? 0 : scatter.get(Math.min(index, scatter.size() - 1));
            points[index] = Route.point(
                    scattered(given.x(index), reach, ground.width()),
                    scattered(given.y(index), reach, ground.height()));
        }
        Trip trip = new Trip(new Route(points), sent.size());
        sent.add(trip);
        return Optional.of(trip);
    }

    private int scattered(int coordinate, double reach, int cells) {
        int room = (int) Math.min(reach * ground.unit(), cells * ground.unit() - coordinate);
        return room > 1 ? coordinate + random.nextInt(room) : coordinate;
    }

    @Override
    public void receive(Trip trip) {
        returned++;
    }

    @Override
    public boolean isDone() {
        return returned == count;
    }

    @Override
    public List<Trip> sequence() {
        return sent;
    }
}
