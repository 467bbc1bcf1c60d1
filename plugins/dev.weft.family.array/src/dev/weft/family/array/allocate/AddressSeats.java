package dev.weft.family.array.allocate;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Wording;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * Moves each address operation to a free slot in the row of its access, one cycle before it, where its pointer finds a
 * register. One that has inputs stays where it is, as their routes end there.
 */
final class AddressSeats {
    private static final int MOST_TRIES = 2_000;

    private final MappingProblem problem;
    private final Fabric fabric;
    private final int ii;
    private final List<Edge> buses;
    private final List<Placement> before;
    private final Placement[] places;
    private final Map<Integer, Pin> pins;
    private final Set<Placement> issues = new HashSet<>();
    private final Set<Placement> completions = new HashSet<>();
    private final Map<Placement, Set<List<Object>>> arrivals = new HashMap<>();
    private final BiFunction<Integer, Placement[], Optional<Lack>> registersAt;
    private Optional<Lack> lack = Optional.empty();
    private int deepest = -1;
    private int tries;

    /** The function says what the registers of a PE lack, when the operations that are not null are placed so. */
    AddressSeats(
            MappingProblem problem, LoopMapping mapping, BiFunction<Integer, Placement[], Optional<Lack>> registersAt) {
        this.problem = problem;
        this.registersAt = registersAt;
        fabric = problem.fabric();
        ii = mapping.ii();
        buses = problem.graph().edges().stream()
                .filter(edge -> edge.kind() == Edge.Kind.BUS)
                .toList();
        before = mapping.placements();
        places = before.toArray(Placement[]::new);
        pins = problem.pins().stream().collect(Collectors.toMap(Pin::operation, pin -> pin));
        buses.forEach(bus -> places[bus.from()] = null);
        for (Operation operation : problem.graph().operations()) {
            Placement place = places[operation.index()];
            if (place != null) {
                book(place, fabric.latency(place.pe(), operation));
            }
        }
        for (Route route : mapping.routes()) {
            for (Step step : route.steps()) {
                if (step.kind() == Step.Kind.MOVE) {
                    book(new Placement(step.resource(), step.time()), 1);
                } else if (step.kind() == Step.Kind.LINK) {
                    arrivals.computeIfAbsent(slot(step.pe(fabric), step.time()), any -> new HashSet<>())
                            .add(List.of(
                                    problem.graph().edges().get(route.edge()).from(), step));
                }
            }
        }
    }

    /** Says what is lacking, or nothing if {@link #placements} has an answer. */
    Optional<Lack> seat() {
        return seat(0) ? Optional.empty() : lack;
    }

    List<Placement> placements() {
        return List.of(places);
    }

    private boolean seat(int next) {
        if (next == buses.size()) {
            return true;
        }
        Edge bus = buses.get(next);
        int row = fabric.row(places[bus.to()].pe());
        int time = places[bus.to()].time() - 1;
        Optional<Lack> cause = Optional.empty();
        for (int turn = 0; turn < fabric.cols() && tries < MOST_TRIES + buses.size(); turn++) {
            Placement place =
                    new Placement(fabric.index(row, (before.get(bus.from()).pe() + turn) % fabric.cols()), time);
            if (allows(bus.from(), place)) {
                tries++;
                places[bus.from()] = place;
                book(place, 1);
                cause = registersAt.apply(place.pe(), places);
                if (cause.isEmpty() && seat(next + 1)) {
                    return true;
                }
                issues.remove(slot(place.pe(), time));
                completions.remove(slot(place.pe(), time + 1));
                places[bus.from()] = null;
            }
        }
        if (next > deepest) {
            deepest = next;
            lack = cause.or(() -> Optional.of(new Lack(
                    Lack.Kind.ADDRESS_SLOT,
                    row,
                    "row " + row + " has no slot for "
                            + Wording.quote(
                                    problem.graph().operation(bus.from()).name())
                            + " in the cycle before its access")));
        }
        return false;
    }

    private boolean allows(int operation, Placement place) {
        Pin pin = pins.get(operation);
        Placement slot = slot(place.pe(), place.time());
        return place.time() >= 0
                && (problem.graph().incoming(operation).isEmpty() || place.equals(before.get(operation)))
                && (pin == null || pin.pe() == place.pe() && pin.time().orElse(place.time()) == place.time())
                && fabric.pe(place.pe()).supports(Operation.ADDRESS)
                && !issues.contains(slot)
                && !completions.contains(slot(place.pe(), place.time() + 1))
                && arrivals.getOrDefault(slot, Set.of()).size()
                        < fabric.switches().capacity();
    }

    private void book(Placement place, int latency) {
        issues.add(slot(place.pe(), place.time()));
        completions.add(slot(place.pe(), place.time() + latency));
    }

    private Placement slot(int pe, int time) {
        return new Placement(pe, Math.floorMod(time, ii));
    }
}
