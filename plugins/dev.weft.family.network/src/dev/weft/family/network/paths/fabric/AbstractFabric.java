package dev.weft.family.network.paths.fabric;

import dev.weft.family.network.paths.host.Trip;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;

/** A stand-in with no nodes, for quick studies of a host. A trip takes the work that the design's kernel gives. */
public final class AbstractFabric implements Fabric {
    private final Model model;
    private final CostKernel.Direct direct;
    private final Random random;
    private final List<Active> active = new ArrayList<>();
    private long now;
    private long nextTick;

    /**
     * When trips are dropped.
     *
     * @param tick the cycles between two looks at the active trips
     * @param safe the most active trips at which none is dropped
     * @param full so many that one is sure to be
     * @param loss if present, each trip is dropped with this probability, however many there are
     */
    public record Model(int tick, int safe, int full, Optional<Double> loss) {}

    /** The result is what the trip gets unless it is dropped first. */
    private record Active(Trip trip, Trip result, long sentAt) {}

    public AbstractFabric(Model model, CostKernel.Direct direct, Random random) {
        this.model = model;
        this.direct = direct;
        this.random = random;
        nextTick = model.tick();
    }

    @Override
    public void send(Trip trip) {
        Trip result = new Trip(trip.route(), trip.owner());
        boolean isLost =
                model.loss().isPresent() && random.nextDouble() < model.loss().get();
        active.add(new Active(trip, isLost ? result : direct.complete(result), now));
    }

    @Override
    public void runTo(long cycle, Consumer<Trip> receiver) {
        for (; nextTick <= cycle; nextTick += model.tick()) {
            int kept = 0;
            for (Active each : active) {
                if (each.result().work() > nextTick - each.sentAt()) {
                    active.set(kept++, each);
                    continue;
                }
                if (each.result().isCompleted()) {
                    each.trip().complete(each.result().cost(), each.result().work());
                }
                release(each, receiver);
            }
            active.subList(kept, active.size()).clear();
            while (model.loss().isEmpty()
                    && active.size() - model.safe() > random.nextDouble() * (model.full() - model.safe())) {
                release(active.remove(random.nextInt(active.size())), receiver);
            }
        }
        now = cycle;
    }

    private void release(Active each, Consumer<Trip> receiver) {
        each.trip().end(each.sentAt(), nextTick);
        receiver.accept(each.trip());
    }
}
