package dev.weft.family.array.allocate;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.RowBus;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.RegisterPlan;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Completes any mapper's placements and routes for an array with register files or row buses.
 *
 * <p>It chooses boundaries and indices, and moves a stay of at most II cycles from a PE's file to its row's where that
 * helps. A mapper may treat a bus edge as a mere ordering, since an address operation with no inputs is moved to a free
 * slot beside its access; one that has inputs must be there already.
 */
public final class RegisterAllocator {
    private final MappingProblem problem;
    private final Fabric fabric;
    private final FileFit files;
    private final Map<Integer, List<FileFit.Life>> lives;
    private final List<Operation> claimants;

    /** The completed mapping, or else at least one lack. */
    public record Outcome(Optional<LoopMapping> mapping, List<Lack> lacks) {}

    private RegisterAllocator(MappingProblem problem, LoopMapping mapping) {
        this.problem = problem;
        fabric = problem.fabric();
        files = new FileFit(fabric, mapping.ii());
        lives = Lives.of(problem.graph(), mapping).stream()
                .collect(
                        Collectors.groupingBy(life -> files.ownerOf(life.first().resource())));
        claimants = problem.graph().operations().stream()
                .filter(operation -> !fabric.presets(operation).isEmpty())
                .toList();
    }

    /** Gives the mapping back as it is if the fabric has neither register files nor address buses. */
    public static Outcome complete(MappingProblem problem, LoopMapping mapping) {
        Fabric fabric = problem.fabric();
        LoopMapping seated = mapping;
        if (fabric.features().bus() == RowBus.TWO_OPERATIONS) {
            AddressSeats seats = new AddressSeats(problem, mapping, new RegisterAllocator(problem, mapping)::lackAt);
            Optional<Lack> lack = seats.seat();
            if (lack.isPresent()) {
                return new Outcome(Optional.empty(), List.of(lack.get()));
            }
            seated = fromTimeZero(problem, new LoopMapping(mapping.ii(), seats.placements(), mapping.routes()));
        }
        return fabric.indexesRegisters()
                ? new RegisterAllocator(problem, seated).assign(seated)
                : new Outcome(Optional.of(seated), List.of());
    }

    /** An address operation that was the first to issue may have been put off. */
    private static LoopMapping fromTimeZero(MappingProblem problem, LoopMapping mapping) {
        int idle = mapping.placements().stream().mapToInt(Placement::time).min().orElse(0);
        if (idle == 0 || problem.pins().stream().anyMatch(pin -> pin.time().isPresent())) {
            return mapping;
        }
        return new LoopMapping(
                mapping.ii(),
                mapping.placements().stream()
                        .map(place -> new Placement(place.pe(), place.time() - idle))
                        .toList(),
                mapping.routes().stream()
                        .map(route -> new Route(
                                route.edge(),
                                route.steps().stream()
                                        .map(step -> new Step(step.kind(), step.resource(), step.time() - idle))
                                        .toList()))
                        .toList());
    }

    private Outcome assign(LoopMapping mapping) {
        Placement[] places = mapping.placements().toArray(Placement[]::new);
        List<Integer> boundaries = new ArrayList<>(Collections.nCopies(fabric.size(), 0));
        List<RegisterPlan.Stay> stays = new ArrayList<>();
        List<RegisterPlan.Seat> seats = new ArrayList<>();
        List<Lack> lacks = new ArrayList<>();
        for (int owner = 0; owner <= files.ownerOf(fabric.size() - 1); owner++) {
            FileFit.Verdict verdict = judge(owner, places);
            if (verdict instanceof FileFit.Fit fit) {
                boundaries.set(owner, fit.boundary());
                stays.addAll(fit.stays());
                seats.addAll(fit.seats());
            } else {
                lacks.add((Lack) verdict);
            }
        }
        if (!lacks.isEmpty()) {
            return new Outcome(Optional.empty(), lacks);
        }
        List<Route> routes = Lives.rewritten(problem.graph(), mapping.routes(), stays);
        return new Outcome(
                Optional.of(new LoopMapping(
                        mapping.ii(), mapping.placements(), routes, new RegisterPlan(boundaries, stays, seats))),
                List.of());
    }

    private Optional<Lack> lackAt(int pe, Placement[] places) {
        return fabric.indexesRegisters() && judge(files.ownerOf(pe), places) instanceof Lack lack
                ? Optional.of(lack)
                : Optional.empty();
    }

    private FileFit.Verdict judge(int owner, Placement[] places) {
        List<FileFit.Claim> claims = new ArrayList<>();
        for (Operation operation : claimants) {
            Placement place = places[operation.index()];
            if (place != null && files.ownerOf(place.pe()) == owner) {
                fabric.presets(operation)
                        .forEach(preset -> claims.add(new FileFit.Claim(operation.index(), preset, place.time())));
            }
        }
        return files.fit(owner, lives.getOrDefault(owner, List.of()), claims);
    }
}
