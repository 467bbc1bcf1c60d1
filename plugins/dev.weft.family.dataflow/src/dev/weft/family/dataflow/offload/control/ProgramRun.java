package dev.weft.family.dataflow.offload.control;

import dev.weft.family.dataflow.offload.graph.Loop;
import dev.weft.family.dataflow.offload.place.Sites;
import dev.weft.family.dataflow.offload.run.ArrayRun;
import dev.weft.family.dataflow.offload.run.Counters;
import dev.weft.family.dataflow.offload.run.Hardware;
import dev.weft.family.dataflow.offload.run.MemoryTiming;
import dev.weft.family.dataflow.token.TokenMachine;
import dev.weft.family.dataflow.token.Watcher;
import dev.weft.family.dataflow.view.Profile;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import dev.weft.riscv.isa.Fcsr;
import dev.weft.riscv.machine.Hart;
import dev.weft.riscv.machine.Stop;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs a program on a host that hands its hot loops to the array. The host takes a fixed time an instruction. */
public final class ProgramRun implements TokenMachine.Clocked {
    private static final int BETWEEN_POLLS = 1 << 16;

    private final Setup setup;
    private final Hart hart;
    private final Cancellation cancellation;
    private final TokenMachine machine;
    private final ArrayRun.Context context;
    private final Controller controller;
    private final TripPredictor predictor;
    private final Map<Loop, LoopHistory> loops = new LinkedHashMap<>();
    private final Map<Integer, LoopHistory> byBranch = new HashMap<>();
    private boolean isRequested;
    private boolean isSampling;
    private LoopHistory offloaded;
    private ArrayRun array;
    private long arrayTrips;
    private long hostCycles;
    private long endedAt;
    private long firstHandover = TokenMachine.NEVER;

    /**
     * A system with a program.
     *
     * @param verdicts on any loop of the program
     * @param place where to report a run that does not end
     */
    public record Setup(
            Hardware hardware,
            Rules rules,
            double hostCpi,
            Translator translator,
            Function<Loop, Translator.Verdict<Candidate>> verdicts,
            List<MemoryTiming.SlowData> slow,
            long maxCycles,
            Location place) {}

    /** The hart must be at the start of a program that is known to end without a fault. */
    public ProgramRun(Setup setup, Hart hart, Watcher watcher, Cancellation cancellation) {
        this.setup = setup;
        this.hart = hart;
        this.cancellation = cancellation;
        machine = new TokenMachine(watcher);
        Sites sites = setup.hardware().backend().sites();
        IntStream.range(0, sites.count()).forEach(site -> machine.addPe(sites.name(site), setup.place()));
        context = new ArrayRun.Context(
                machine,
                watcher,
                setup.hardware(),
                new MemoryTiming(setup.hardware().ports(), setup.slow()),
                hart);
        controller = new Controller(setup.rules(), setup.translator());
        predictor = new TripPredictor(setup.rules().profit().trips());
    }

    /** Runs to the program's end. The profile has a row for each site. */
    public Profile finish() {
        machine.add(this);
        machine.agenda().at(0, this::resumeHost);
        machine.run(setup.maxCycles(), setup.place(), cancellation);
        if (hart.exitStatus().isEmpty()) {
            throw new IllegalStateException("the array has stopped in cycle " + machine.now());
        }
        return Profile.of(machine, endedAt);
    }

    /** In the order in which they first went round. */
    public List<LoopHistory> loops() {
        return List.copyOf(loops.values());
    }

    /** In which the host ran instructions. */
    public long hostCycles() {
        return hostCycles;
    }

    /** The cycle in which the array first ran, or {@link TokenMachine#NEVER}. */
    public long firstHandover() {
        return firstHandover;
    }

    private void resumeHost() {
        long start = machine.now();
        long retiredBefore = hart.retired();
        long now;
        Stop stop;
        int stops = 0;
        do {
            stop = hart.run(BETWEEN_POLLS, true);
            now = start + (long) Math.ceil((hart.retired() - retiredBefore) * setup.hostCpi());
            if (stop == Stop.LIMIT || ++stops % BETWEEN_POLLS == 0) {
                cancellation.check();
            }
        } while (stop != Stop.EXIT && now <= setup.maxCycles() && !(stop == Stop.BACKWARD && handsOver(now)));
        hostCycles += now - start;
        if (stop == Stop.EXIT) {
            endedAt = now;
            // So that the machine's limit on cycles holds for the host too.
            machine.agenda().at(now, () -> {});
        } else {
            machine.agenda().at(now + setup.rules().charges().handover(), this::startArray);
        }
    }

    /** At the head of a loop, after one of its iterations. */
    private boolean handsOver(long now) {
        LoopHistory loop = byBranch.computeIfAbsent(hart.lastPc(), branch -> historyOf(hart.pc(), branch));
        isRequested &= !predictor.passes(loop.loop, hart);
        if (loop.candidate().isEmpty()) {
            return false;
        }
        if (!isRequested) {
            long trips = predictor.predict(loop.candidate().get().inductions(), hart);
            if (trips < setup.rules().profit().trips()) {
                loop.mostPredicted = Math.max(loop.mostPredicted, trips);
                return false;
            }
            loop.hasQualified = true;
            isRequested = controller.request(loop, now);
        }
        // In a reserved rounding mode the array could not even speculate.
        if (!isRequested || !controller.isReady(loop, now) || Fcsr.mode(hart.fcsr()) > Fcsr.NEAREST_AWAY) {
            return false;
        }
        offloaded = loop;
        loop.handovers++;
        arrayTrips = 0;
        return true;
    }

    private LoopHistory historyOf(int head, int branch) {
        return loops.computeIfAbsent(
                setup.translator().loopOf(head, branch),
                loop -> new LoopHistory(loop, setup.verdicts().apply(loop)));
    }

    private void startArray() {
        Candidate candidate = offloaded.candidate().orElseThrow();
        if (offloaded.counters == null) {
            offloaded.counters = new Counters(setup.hardware().backend().sites());
        }
        firstHandover = Math.min(firstHandover, machine.now());
        array = new ArrayRun(
                context,
                offloaded.layout,
                candidate.inductions(),
                candidate.schedule().isPipelined(),
                offloaded.counters);
        isSampling = !offloaded.isTuned;
    }

    @Override
    public void step(long cycle) {
        if (array == null) {
            return;
        }
        array.step(cycle);
        if (array.hasEnded()) {
            arrayTrips += array.retired();
            array = null;
            afterArray(cycle);
        } else if (isSampling && array.retired() >= setup.rules().feedback().iterations()) {
            isSampling = false;
            if (controller.tune(offloaded, array.sample(), cycle)) {
                array.drainFrom(controller.freeAt());
            }
        }
    }

    private void afterArray(long cycle) {
        if (hart.pc() == offloaded.loop.head()) {
            controller.reload(offloaded, cycle);
            machine.agenda().at(Math.max(cycle + 1, controller.freeAt()), this::startArray);
        } else {
            predictor.leave(arrayTrips);
            machine.agenda().at(cycle + setup.rules().charges().handover(), this::resumeHost);
        }
    }

    @Override
    public boolean isActive() {
        return array != null && array.isActive();
    }
}
