package dev.weft.family.array.check;

import dev.weft.family.array.fabric.Demand;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.RegisterSystem;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.RegisterPlan;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Preset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks a {@link RegisterPlan}: that it covers the mapping, and that no two values meet in a physical register. */
final class RegisterRules {
    private final DataflowGraph graph;
    private final Fabric fabric;
    private final LoopMapping mapping;
    private final RegisterPlan plan;
    private final RouteRules rules;
    private final Reservations reservations;
    private final List<String> violations;
    private final Map<Register, List<RegisterPlan.Seat>> seated = new LinkedHashMap<>();
    private final Map<Moment, RegisterPlan.Stay> occupants = new HashMap<>();

    private record Register(String file, int physical) {
        @Override
        public String toString() {
            return "register " + physical + " of " + file;
        }
    }

    private record Moment(Register register, long cycle) {}

    private record Write(int producer, Step first) {}

    RegisterRules(MappingProblem problem, LoopMapping mapping, Reservations reservations, List<String> violations) {
        graph = problem.graph();
        fabric = problem.fabric();
        this.mapping = mapping;
        plan = mapping.registers();
        rules = new RouteRules(fabric);
        this.reservations = reservations;
        this.violations = violations;
    }

    void check() {
        if (hasLegalBoundaries() && coversRoutes() && coversPresets()) {
            plan.seats().forEach(this::seat);
            seated.forEach(this::checkSharing);
            plan.stays().forEach(this::checkStay);
        }
    }

    private boolean hasLegalBoundaries() {
        if (plan.boundaries().size() != fabric.size()) {
            return refuse("the registers have not been assigned");
        }
        for (int pe = 0; pe < fabric.size(); pe++) {
            List<Integer> legal = fabric.pe(pe).file().choices();
            if (!legal.contains(plan.boundaries().get(pe))) {
                return refuse("the boundary of " + fabric.describe(pe) + " is "
                        + plan.boundaries().get(pe) + ", which is none of " + legal);
            }
        }
        return true;
    }

    private boolean coversRoutes() {
        Map<Write, Integer> lengths = new HashMap<>();
        for (Route route : mapping.routes()) {
            Step first = null;
            for (Step step : route.steps()) {
                first = first != null && first.kind() == step.kind() ? first : step;
                if (step.isInFile()) {
                    lengths.merge(
                            new Write(graph.edges().get(route.edge()).from(), first),
                            step.time() - first.time() + 1,
                            Math::max);
                }
            }
        }
        boolean covers = plan.stays().stream()
                .allMatch(stay -> lengths.remove(new Write(stay.producer(), stay.first()), stay.length()));
        return covers && lengths.isEmpty() || refuse("there is not one index for each stay of a value in a register");
    }

    private boolean coversPresets() {
        Set<List<Object>> wanted = new HashSet<>();
        graph.operations().forEach(operation -> fabric.presets(operation)
                .forEach(preset -> wanted.add(List.of(operation.index(), preset))));
        boolean covers =
                plan.seats().stream().allMatch(seat -> wanted.remove(List.of(seat.operation(), seat.preset())));
        return covers && wanted.isEmpty() || refuse("there is not one index for each pointer and large constant");
    }

    private void seat(RegisterPlan.Seat seat) {
        Step place = new Step(
                fabric.hasSharedFiles() ? Step.Kind.SHARED : Step.Kind.REGISTER,
                mapping.placements().get(seat.operation()).pe(),
                0);
        Register register = new Register(rules.describe(place), seat.index());
        if (seat.index() < plan.rotating(fabric, place) || seat.index() >= size(place)) {
            refuse(name(seat.operation()) + " keeps " + seat.preset().describe() + " in " + register
                    + ", which is not a non-rotating one");
        }
        seated.computeIfAbsent(register, any -> new ArrayList<>()).add(seat);
    }

    private void checkSharing(Register register, List<RegisterPlan.Seat> seats) {
        Preset preset = seats.get(0).preset();
        IntSummaryStatistics times = seats.stream()
                .mapToInt(seat -> mapping.placements().get(seat.operation()).time())
                .summaryStatistics();
        if (seats.stream().anyMatch(seat -> !seat.preset().equals(preset))) {
            refuse(register + " is given two different presets");
        } else if (preset.advances() && times.getMax() - times.getMin() >= mapping.ii()) {
            refuse("the operations that share the pointer in " + register + " issue an II or more apart");
        }
    }

    private void checkStay(RegisterPlan.Stay stay) {
        Step first = stay.first();
        String file = rules.describe(first);
        if (first.kind() == Step.Kind.SHARED) {
            Demand port = RegisterSystem.writePort(fabric.row(first.resource()));
            reservations.take(
                    port.pool(),
                    port.capacity(),
                    name(stay.producer()) + " from " + fabric.describe(first.resource()),
                    first.time() - 1L);
        }
        if (stay.index() < 0 || stay.index() >= size(first)) {
            refuse(file + " has no index " + stay.index());
            return;
        }
        int rotating = plan.rotating(fabric, first);
        boolean rotates = stay.index() < rotating;
        // The rotating registers all see the same traffic, in turn, so it is enough to watch the first.
        Register register = new Register(file, rotates ? 0 : stay.index());
        long iteration = rotates ? -(stay.index() + Math.floorDiv(first.time() - 1L, mapping.ii())) : 0;
        long period = (long) (rotates ? rotating : 1) * mapping.ii();
        if (!rotates && seated.containsKey(register)) {
            refuse(name(stay.producer()) + " overwrites "
                    + seated.get(register).get(0).preset().describe() + " in " + register);
        }
        for (int age = 0; age < stay.length(); age++) {
            long cycle = Math.floorMod(first.time() + age + iteration * mapping.ii(), period);
            RegisterPlan.Stay other = occupants.put(new Moment(register, cycle), stay);
            if (other != null) {
                refuse("the lifetimes of " + name(other.producer()) + " and "
                        + (other == stay ? "its next iteration" : name(stay.producer())) + " overlap in " + register);
                return;
            }
        }
    }

    private int size(Step step) {
        return step.kind() == Step.Kind.SHARED
                ? fabric.sharedRegisters()
                : fabric.pe(step.resource()).registers();
    }

    private String name(int operation) {
        return "`" + graph.operation(operation).name() + "`";
    }

    private boolean refuse(String violation) {
        violations.add(violation);
        return false;
    }
}
