package dev.weft.family.dataflow.launch.run;

import dev.weft.family.dataflow.launch.compile.Action;
import dev.weft.family.dataflow.launch.compile.CustomCall;
import dev.weft.family.dataflow.launch.compile.Hint;
import dev.weft.family.dataflow.launch.compile.KernelGraph;
import dev.weft.family.dataflow.launch.fabric.Fabric;
import dev.weft.family.dataflow.launch.fabric.FabricWords;
import dev.weft.family.dataflow.launch.fabric.Routes;
import dev.weft.family.dataflow.token.Pe;
import dev.weft.family.dataflow.token.TokenMachine;
import dev.weft.family.dataflow.token.Watcher;
import dev.weft.family.dataflow.view.Profile;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** One run of some kernels on a fabric: CEs on the token engine, and the support logic and routers around them. */
public final class Chip {
    final Fabric fabric;
    final TokenMachine machine;
    final Transport transport;
    final Launcher launcher;
    final Forwarder forwarder;
    final Scheduler scheduler;
    final GlobalMemory memory;

    private final List<Activity> activities = new ArrayList<>();
    private final Cancellation cancellation;
    private final Pe[] pes;
    private final Map<CustomCall, ToLongFunction<long[]>> units = new HashMap<>();
    private final long[] counts = new long[Event.values().length];

    /**
     * What a run has given.
     *
     * @param kernels in the order of the tenants
     * @param counts in the order of {@link Event}
     */
    public record Result(Profile profile, List<Ending> kernels, List<Long> counts) {
        public long count(Event event) {
            return counts.get(event.ordinal());
        }
    }

    /** What one kernel has done, with a tally for each of its HyperOps. */
    public record Ending(long cycle, Map<String, Tensor> outputs, List<Tally> tallies) {}

    public Chip(Fabric fabric, Routes routes, List<Tenant> tenants, Watcher watcher, Cancellation cancellation) {
        this.fabric = fabric;
        this.cancellation = cancellation;
        machine = new TokenMachine(watcher);
        pes = new Pe[fabric.graph().routers()];
        for (int site = 0; site < pes.length; site++) {
            if (fabric.elementAt(site).isPresent()) {
                pes[site] =
                        machine.addPe(fabric.nameOf(site), fabric.architecture().location());
            }
        }
        int firstId = 0;
        for (Tenant tenant : tenants) {
            activities.add(new Activity(tenant, firstId));
            firstId += tenant.ops().size();
        }
        memory = new GlobalMemory(fabric, tenants);
        transport = new Transport(machine, routes);
        launcher = new Launcher(fabric, transport);
        forwarder = new Forwarder(this);
        scheduler = new Scheduler(this, activities);
        Stream.of(forwarder, scheduler, launcher, transport).forEach(machine::add);
    }

    /**
     * Fills the prefetch tables.
     *
     * @param earlier a run of the same tenants. Without one, loops are taken to repeat and conditions to hold
     */
    public void predict(Optional<Result> earlier) {
        boolean keepsLoops = fabric.setting(FabricWords.LAUNCHER, FabricWords.PERSISTENT);
        for (int kernel = 0; kernel < activities.size(); kernel++) {
            Activity activity = activities.get(kernel);
            for (Routine routine : activity.routines) {
                int id = routine.op.id();
                Map<Integer, Long> seen = earlier.isPresent()
                        ? earlier.get().kernels().get(kernel).tallies().get(id).successors
                        : Map.of();
                routine.op.successors().stream()
                        .filter(next -> next != id || !keepsLoops)
                        .min(Comparator.comparingLong(next -> -seen.getOrDefault(next, 0L)))
                        .ifPresent(next -> activity.predictions.put(routine, activity.routines.get(next)));
            }
        }
    }

    /** A run that passes its limit is reported at the place. */
    public Result run(long maxCycles, Location place) {
        Action.Send start = new Action.Send(0, Action.Send.PREDICATE, Hint.SAME);
        activities.forEach(activity -> forwarder.receive(new Forwarder.Message(activity, start, Instance.TOP, 1)));
        machine.run(maxCycles, place, cancellation);
        Optional<ModelException> deadlock = forwarder.deadlock().or(machine::deadlock);
        if (deadlock.isPresent()) {
            throw deadlock.get();
        }
        count(Event.PACKET, transport.packets());
        return new Result(
                Profile.of(machine, machine.now()),
                activities.stream().map(this::ending).toList(),
                Arrays.stream(counts).boxed().toList());
    }

    private Ending ending(Activity activity) {
        if (activity.endedAt == TokenMachine.NEVER || activity.heldCes != 0) {
            throw new IllegalStateException(activity.tenant.name() + " has stopped before its end, or still holds CEs");
        }
        KernelGraph kernel = activity.tenant.kernel();
        Map<String, Tensor> outputs = new LinkedHashMap<>();
        kernel.program().parameters().stream()
                .filter(Program.DataParameter::isOutput)
                .forEach(output -> outputs.put(
                        output.name(), memory.contentsOf(kernel.data().get(output.name()))));
        return new Ending(
                activity.endedAt,
                outputs,
                activity.routines.stream().map(routine -> routine.tally).toList());
    }

    Pe peAt(int site) {
        return pes[site];
    }

    ToLongFunction<long[]> unitFor(CustomCall call) {
        return units.computeIfAbsent(call, any -> call.evaluator(cancellation));
    }

    void count(Event event, long times) {
        counts[event.ordinal()] += times;
    }
}
