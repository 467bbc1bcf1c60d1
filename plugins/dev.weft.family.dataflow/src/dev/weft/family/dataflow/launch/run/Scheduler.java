package dev.weft.family.dataflow.launch.run;

import dev.weft.family.dataflow.launch.fabric.Binder;
import dev.weft.family.dataflow.launch.fabric.FabricWords;
import dev.weft.family.dataflow.token.TokenMachine;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Launches one instance a cycle: that of the lowest ready line which finds room. In a cycle without one, it may bind
 * and load a HyperOp that is predicted to come next.
 */
final class Scheduler implements TokenMachine.Clocked {
    private final Chip chip;
    private final List<Activity> activities;
    private final Binder binder;
    private final int selectCycles;
    private final int bindCycles;
    private final boolean keepsLoops;
    private final Map<Integer, Line> ready = new TreeMap<>();
    private final BitSet tags = new BitSet();
    private boolean isAwake;
    /** The launcher takes its orders in turn. */
    private long lastOrder;

    private long sharedUntil;

    Scheduler(Chip chip, List<Activity> activities) {
        this.chip = chip;
        this.activities = activities;
        binder = new Binder(chip.fabric);
        selectCycles = chip.fabric.setting(FabricWords.SCHEDULER, FabricWords.SELECT_CYCLES);
        bindCycles = chip.fabric.setting(FabricWords.LAUNCHER, FabricWords.BIND_CYCLES);
        keepsLoops = chip.fabric.setting(FabricWords.LAUNCHER, FabricWords.PERSISTENT);
    }

    void add(Line line) {
        ready.put(line.number, line);
        wake();
    }

    void wake() {
        isAwake = true;
    }

    @Override
    public boolean isActive() {
        return isAwake;
    }

    @Override
    public void step(long cycle) {
        if (!isAwake) {
            return;
        }
        isAwake = false;
        for (Line line : ready.values()) {
            if (launch(line, cycle)) {
                ready.remove(line.number);
                chip.forwarder.invalidate(line);
                wake();
                return;
            }
        }
        for (Activity activity : activities) {
            if (activity.wanted != null && prefetch(activity, cycle)) {
                wake();
                return;
            }
        }
    }

    private boolean launch(Line line, long cycle) {
        Routine routine = line.key.routine();
        Activity activity = routine.activity;
        Residence residence = activity.kept.get(routine);
        int delay = selectCycles;
        if (residence != null) {
            if (residence.isRunning()) {
                return false;
            }
            chip.count(Event.RELAUNCH, 1);
        } else {
            residence = confirmed(routine);
            if (residence == null) {
                residence = bind(routine);
                delay += bindCycles;
            }
            if (residence == null) {
                return false;
            }
            activity.wanted = activity.predictions.get(routine);
        }
        boolean staysLoaded = keepsLoops && routine.repeats;
        if (staysLoaded) {
            activity.kept.put(routine, residence);
        }
        if (activity.latest != null) {
            activity.latest.tally.successors.merge(routine.op.id(), 1L, Long::sum);
        }
        activity.latest = routine;
        residence.run(instanceOf(line), line.values, staysLoaded, order(cycle + delay));
        return true;
    }

    /** The prefetched HyperOp, if it is this one. Any other is squashed. */
    private Residence confirmed(Routine routine) {
        Residence prefetched = routine.activity.prefetched;
        routine.activity.prefetched = null;
        routine.activity.wanted = null;
        if (prefetched == null) {
            return null;
        }
        if (prefetched.routine == routine) {
            chip.count(Event.PREFETCH, 1);
            return prefetched;
        }
        chip.count(Event.SQUASH, 1);
        prefetched.release();
        return null;
    }

    private boolean prefetch(Activity activity, long cycle) {
        activity.prefetched = bind(activity.wanted);
        if (activity.prefetched != null) {
            activity.prefetched.load(order(cycle + bindCycles));
            activity.wanted = null;
        }
        return activity.prefetched != null;
    }

    private long order(long cycle) {
        lastOrder = Math.max(lastOrder, cycle);
        return lastOrder;
    }

    /** Null if there is no room. */
    private Residence bind(Routine routine) {
        return binder.bind(routine.mapped.shape())
                .map(sites -> {
                    hold(routine.activity, sites.length);
                    return new Residence(chip, routine, sites);
                })
                .orElse(null);
    }

    void free(Activity activity, int site) {
        binder.release(site);
        hold(activity, -1);
        wake();
    }

    private void hold(Activity activity, int ces) {
        if (activities.size() > 1
                && activities.stream().filter(each -> each.heldCes > 0).count() > 1) {
            chip.count(Event.SHARED_CYCLE, chip.machine.now() - sharedUntil);
        }
        sharedUntil = chip.machine.now();
        activity.heldCes += ces;
    }

    private Instance instanceOf(Line line) {
        if (!line.key.routine().op.isFunction()) {
            return line.key.instance();
        }
        int tag = tags.nextClearBit(0);
        tags.set(tag);
        chip.count(Event.CALL, 1);
        return new Instance(line.key.instance(), tag);
    }

    void releaseTag(Instance call) {
        tags.clear((int) call.number());
    }

    /** For a HyperOp that has stayed loaded, that is the end of its loop. */
    void discard(Routine routine) {
        chip.count(Event.DISCARD, 1);
        Optional.ofNullable(routine.activity.kept.remove(routine)).ifPresent(Residence::release);
    }
}
