package dev.weft.family.array.mapper.clique;

import dev.weft.family.array.allocate.FileFit;
import dev.weft.family.array.allocate.Lack;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Preset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Pairs of an operation and a PE's slot that can all coexist, with the copies between them. */
final class Clique {
    private static final int TEST_EFFORT = 100;
    private static final int FAILED_TEST_EFFORT = 1_000;

    final Instance instance;
    final int ii;

    private final Fabric fabric;
    private final Effort effort;
    private final FileFit files;
    private final Placement[] places;
    private final Tap[] taps;
    private final List<List<Holder>> holders;
    private final List<List<Holder>> holdersAt;
    private final List<List<FileFit.Claim>> claims;
    private final int[] presets;
    private final Map<Preset, Integer> seated = new HashMap<>();

    /** By PE and slot: one more than the operation that takes it, or whose copy does. */
    private final int[][] issuers;

    private final boolean[][] completes;
    private final int[][] pools;
    private final int[][] held;
    private final int[][] heldByRow;
    private final BitSet untested = new BitSet();
    private final Shortages shortages;
    private int size;

    Clique(Instance instance, int ii, Effort effort, Shortages shortages) {
        this.instance = instance;
        this.ii = ii;
        this.effort = effort;
        this.shortages = shortages;
        fabric = instance.fabric;
        files = new FileFit(fabric, ii);
        places = new Placement[instance.graph.size()];
        taps = new Tap[instance.graph.edges().size()];
        holders = lists(places.length);
        holdersAt = lists(fabric.size());
        claims = lists(fabric.size());
        presets = new int[fabric.size()];
        issuers = new int[fabric.size()][ii];
        completes = new boolean[fabric.size()][ii];
        pools = new int[instance.pools()][ii];
        held = new int[fabric.size()][ii];
        heldByRow = new int[fabric.rows()][ii];
    }

    private static <T> List<List<T>> lists(int count) {
        return Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
    }

    int uncovered() {
        return places.length - size;
    }

    boolean covers(int operation) {
        return places[operation] != null;
    }

    Placement place(int operation) {
        return places[operation];
    }

    Tap tap(Edge edge) {
        return taps[edge.index()];
    }

    /** The operation's own result comes first. */
    List<Holder> holders(int producer) {
        return holders.get(producer);
    }

    /** The operation that takes a slot, itself or with a copy, or {@link Instance#NONE}. */
    int issuer(int pe, int time) {
        return issuers[pe][slot(time)] - 1;
    }

    int slot(int time) {
        return Math.floorMod(time, ii);
    }

    boolean isFree(int pe, int time, int latency) {
        return issuers[pe][slot(time)] == 0 && !completes[pe][slot(time + latency)];
    }

    boolean hasUnit(int pool, int time) {
        return pools[pool][slot(time)] < instance.capacity(pool);
    }

    boolean admits(int operation, int pe, int time) {
        for (int pool : instance.demands(operation, fabric.row(pe))) {
            if (!hasUnit(pool, time)) {
                return false;
            }
        }
        return isFree(pe, time, instance.latency(operation, pe));
    }

    /** The registers of either kind that hold nothing in a cycle, in a PE's file or in its row's. */
    int spare(Step.Kind kind, int pe, int time) {
        return kind == Step.Kind.SHARED
                ? fabric.sharedRegisters() - presets[fabric.row(pe)] - heldByRow[fabric.row(pe)][slot(time)]
                : fabric.pe(pe).registers() - (fabric.hasSharedFiles() ? 0 : presets[pe]) - held[pe][slot(time)];
    }

    /** By PE or row, the registers that could still take a preset, as no value needs them in any cycle. */
    int[] roomForPresets() {
        int[] room = new int[files.ownerOf(fabric.size() - 1) + 1];
        BitSet owners = instance.presetOwners();
        effort.spend(room.length + (long) owners.cardinality() * ii / 2);
        for (int owner = owners.nextSetBit(0); owner >= 0; owner = owners.nextSetBit(owner + 1)) {
            int peak = 0;
            for (int count : fabric.hasSharedFiles() ? heldByRow[owner] : held[owner]) {
                peak = Math.max(peak, count);
            }
            int fixed = fabric.hasSharedFiles()
                    ? fabric.sharedRegisters() - peak
                    : Math.min(
                            fabric.pe(owner).file().mostFixed(),
                            fabric.pe(owner).registers() - peak);
            room[owner] = Math.max(0, fixed - presets[owner]);
        }
        return room;
    }

    /** How much of that room is left once each preset of an uncovered operation has a register. */
    int surplus(int[] room) {
        return Arrays.stream(room).sum() - (instance.distinctPresets() - seated.size());
    }

    /** Adds a pair that it {@link #admits}. Its edges remain to be connected, and the registers to be tested. */
    void add(int operation, int pe, int time) {
        effort.spend(TEST_EFFORT);
        places[operation] = new Placement(pe, time);
        size++;
        instance.presets(operation)
                .forEach(preset -> claims.get(files.ownerOf(pe)).add(new FileFit.Claim(operation, preset, time)));
        book(operation, 1);
        enter(new Holder(operation, pe, time + instance.latency(operation, pe), null), time);
    }

    /** Takes an operation out if it is in, with the copies that served only its edges. */
    void remove(int operation) {
        if (covers(operation)) {
            instance.graph.incoming(operation).forEach(this::disconnect);
            instance.graph.outgoing(operation).forEach(this::disconnect);
            leave(holders(operation).get(0), places[operation].time());
            claims.get(files.ownerOf(places[operation].pe())).removeIf(claim -> claim.operation() == operation);
            book(operation, -1);
            places[operation] = null;
            size--;
        }
    }

    private void book(int operation, int count) {
        Placement place = places[operation];
        for (int pool : instance.demands(operation, fabric.row(place.pe()))) {
            pools[pool][slot(place.time())] += count;
        }
        if (!instance.presets(operation).isEmpty()) {
            instance.presets(operation)
                    .forEach(preset ->
                            seated.merge(preset, count, (one, other) -> one + other == 0 ? null : one + other));
            int owner = files.ownerOf(place.pe());
            presets[owner] = (int) claims.get(owner).stream()
                    .map(FileFit.Claim::preset)
                    .distinct()
                    .count();
            untested.set(owner);
        }
    }

    private void enter(Holder holder, int issue) {
        holder.isBooked = true;
        holders(holder.producer).add(holder);
        holdersAt.get(files.ownerOf(holder.pe)).add(holder);
        issuers[holder.pe][slot(issue)] = holder.producer + 1;
        completes[holder.pe][slot(holder.ready)] = true;
    }

    private void leave(Holder holder, int issue) {
        holder.isBooked = false;
        holders(holder.producer).remove(holder);
        holdersAt.get(files.ownerOf(holder.pe)).remove(holder);
        issuers[holder.pe][slot(issue)] = 0;
        completes[holder.pe][slot(holder.ready)] = false;
    }

    /** Books the copies on the way to a tap, unless one of them collides. */
    boolean connect(Edge edge, Tap tap) {
        boolean attached = attach(tap);
        taps[edge.index()] = attached ? tap : null;
        return attached;
    }

    private boolean attach(Tap tap) {
        Holder holder = tap.holder();
        if (!holder.isBooked) {
            if (!attach(holder.source)) {
                return false;
            }
            if (!isFree(holder.pe, holder.ready - 1, 1)) {
                detach(holder.source);
                return false;
            }
            enter(holder, holder.ready - 1);
        }
        boolean hasPort = tap.via() != Step.Kind.SHARED || canShare(holder);
        keep(holder, -1);
        holder.taps.add(tap);
        keep(holder, 1);
        if (!hasPort) {
            detach(tap);
        } else if (tap.via() != Step.Kind.OUTPUT) {
            untested.set(files.ownerOf(holder.pe));
        }
        return hasPort;
    }

    /** Whether a result is written to the shared file, or could be. */
    boolean canShare(Holder holder) {
        return holder.life(Step.Kind.SHARED) > 0
                || hasUnit(instance.writePort(fabric.row(holder.pe)), holder.ready - 1);
    }

    void disconnect(Edge edge) {
        if (taps[edge.index()] != null) {
            detach(taps[edge.index()]);
            taps[edge.index()] = null;
        }
    }

    private void detach(Tap tap) {
        Holder holder = tap.holder();
        keep(holder, -1);
        holder.taps.remove(tap);
        keep(holder, 1);
        if (holder.source != null && holder.taps.isEmpty()) {
            leave(holder, holder.ready - 1);
            detach(holder.source);
        }
    }

    private void keep(Holder holder, int count) {
        int row = fabric.row(holder.pe);
        for (int age = holder.life(Step.Kind.REGISTER) - 1; age >= 0; age--) {
            held[holder.pe][slot(holder.ready + age)] += count;
        }
        int shared = holder.life(Step.Kind.SHARED);
        for (int age = 0; age < shared; age++) {
            heldByRow[row][slot(holder.ready + age)] += count;
        }
        pools[instance.writePort(row)][slot(holder.ready - 1)] += shared > 0 ? count : 0;
    }

    /** The register test, for the files that have been given more to hold since the last one. */
    boolean passesRegisterTest() {
        boolean passes = untested.stream().allMatch(this::fits);
        untested.clear();
        return passes;
    }

    private boolean fits(int owner) {
        effort.spend(TEST_EFFORT);
        List<FileFit.Life> lives = new ArrayList<>();
        for (Holder holder : holdersAt.get(owner)) {
            for (Step.Kind kind : List.of(Step.Kind.REGISTER, Step.Kind.SHARED)) {
                if (holder.life(kind) > 0) {
                    if (meetsOwnCopy(holder, kind)) {
                        return false;
                    }
                    boolean mayShare = holders(holder.producer).stream()
                            .allMatch(each -> each.pe != holder.pe || each.life(Step.Kind.SHARED) == 0);
                    lives.add(new FileFit.Life(
                            holder.producer, new Step(kind, holder.pe, holder.ready), holder.life(kind), mayShare));
                }
            }
        }
        if (!fabric.indexesRegisters()) {
            return Arrays.stream(held[owner])
                    .allMatch(count -> count <= fabric.pe(owner).registers());
        }
        effort.spend((long) TEST_EFFORT * lives.size());
        if (files.fit(owner, lives, claims.get(owner)) instanceof Lack lack) {
            shortages.note(lack);
            effort.spend(FAILED_TEST_EFFORT);
            return false;
        }
        return true;
    }

    /** Routes cannot say that one PE keeps one value twice at once. */
    private boolean meetsOwnCopy(Holder holder, Step.Kind kind) {
        for (Holder other : holders(holder.producer)) {
            if (other.pe == holder.pe
                    && other.ready > holder.ready
                    && other.ready < holder.ready + holder.life(kind)
                    && other.life(kind) > 0) {
                return true;
            }
        }
        return false;
    }
}
