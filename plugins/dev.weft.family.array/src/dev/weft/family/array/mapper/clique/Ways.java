package dev.weft.family.array.mapper.clique;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The cheapest way in which each PE could read a value in each cycle, with routing operations in the slots that the
 * clique leaves free. It counts registers only roughly, as the register test has the last word.
 */
final class Ways {
    static final int COPY_COST = 10;

    private static final int SHARING_COST = 2;

    private final Clique clique;
    private final Instance instance;
    private final Fabric fabric;
    private final int start;
    private final int[] reserved;
    private final List<Tap[]> taps = new ArrayList<>();

    Ways(Clique clique, int producer, int until, Effort effort) {
        this.clique = clique;
        instance = clique.instance;
        fabric = instance.fabric;
        start = clique.holders(producer).get(0).ready;
        int[] room = clique.roomForPresets();
        reserved = clique.surplus(room) > 0 ? new int[room.length] : room;
        Tap[] inRegister = new Tap[fabric.size()];
        Tap[] inRow = new Tap[fabric.rows()];
        Tap[] before = new Tap[fabric.size()];
        // Once the value is nowhere, it does not come back.
        for (int time = start; time <= until && (time == start || isAnywhere(before, producer, time)); time++) {
            effort.spend(10 + 3L * fabric.size());
            Holder[] results = results(producer, before, time);
            Tap[] now = new Tap[fabric.size()];
            for (int row = 0; row < inRow.length; row++) {
                inRow[row] = inRow[row] == null
                        ? null
                        : keep(inRow[row].holder(), Step.Kind.SHARED, inRow[row].cost(), time);
            }
            for (int pe = 0; pe < now.length; pe++) {
                Tap kept = inRegister[pe];
                inRegister[pe] = kept == null ? null : keep(kept.holder(), Step.Kind.REGISTER, kept.cost(), time);
                Holder result = results[pe];
                if (result != null) {
                    offer(result, now);
                    inRegister[pe] = cheaper(keep(result, Step.Kind.REGISTER, result.cost(), time), inRegister[pe]);
                    if (fabric.sharedRegisters() > 0 && clique.canShare(result)) {
                        Tap shared = keep(result, Step.Kind.SHARED, result.cost() + SHARING_COST, time);
                        inRow[fabric.row(pe)] = cheaper(shared, inRow[fabric.row(pe)]);
                    }
                }
            }
            for (int pe = 0; pe < now.length; pe++) {
                Tap best = cheaper(cheaper(now[pe], inRegister[pe]), inRow[fabric.row(pe)]);
                now[pe] = best == null || best.pe() == pe
                        ? best
                        : new Tap(best.holder(), best.via(), pe, time, best.cost());
            }
            taps.add(now);
            before = now;
        }
    }

    /** Null if there is no way. */
    Tap to(int pe, int time) {
        return time < start || time - start >= taps.size() ? null : taps.get(time - start)[pe];
    }

    private boolean isAnywhere(Tap[] before, int producer, int time) {
        for (Tap tap : before) {
            if (tap != null) {
                return true;
            }
        }
        return clique.holders(producer).stream().anyMatch(holder -> holder.ready >= time);
    }

    private Holder[] results(int producer, Tap[] before, int time) {
        Holder[] results = new Holder[fabric.size()];
        for (int pe = 0; pe < results.length; pe++) {
            if (before[pe] != null && clique.isFree(pe, time - 1, 1) && !passes(before[pe], pe, time)) {
                results[pe] = new Holder(producer, pe, time, before[pe]);
            }
        }
        for (Holder holder : clique.holders(producer)) {
            if (holder.ready == time) {
                results[holder.pe] = holder;
            }
        }
        return results;
    }

    /** Whether a way has an earlier copy in the slot that ends at this time. */
    private boolean passes(Tap way, int pe, int time) {
        for (Holder holder = way.holder(); !holder.isBooked; holder = holder.source.holder()) {
            if (holder.pe == pe && (time - holder.ready) % clique.ii == 0) {
                return true;
            }
        }
        return false;
    }

    private void offer(Holder result, Tap[] now) {
        BitSet readers = instance.readers(result.pe);
        int cost = result.cost();
        for (int pe = readers.nextSetBit(0); pe >= 0; pe = readers.nextSetBit(pe + 1)) {
            if (now[pe] == null || cost < now[pe].cost()) {
                now[pe] = new Tap(result, Step.Kind.OUTPUT, pe, result.ready, cost);
            }
        }
    }

    /** Keeps a result in a file up to this cycle, or gives null. */
    private Tap keep(Holder holder, Step.Kind kind, int cost, int time) {
        int age = time - holder.ready;
        int booked = holder.life(kind);
        if (age < booked) {
            return new Tap(holder, kind, holder.pe, time, cost);
        }
        int turns = kind == Step.Kind.SHARED
                ? 1
                : Math.max(1, fabric.pe(holder.pe).file().mostRotating());
        boolean holdsPresets = kind == Step.Kind.SHARED == fabric.hasSharedFiles();
        int spare = clique.spare(kind, holder.pe, time)
                - (holdsPresets ? reserved[kind == Step.Kind.SHARED ? fabric.row(holder.pe) : holder.pe] : 0);
        boolean fits = age / clique.ii < turns && (age - booked) / clique.ii < spare;
        return fits ? new Tap(holder, kind, holder.pe, time, cost + 1) : null;
    }

    private static Tap cheaper(Tap one, Tap other) {
        return one == null || other != null && other.cost() < one.cost() ? other : one;
    }
}
