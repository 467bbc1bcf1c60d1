package dev.weft.family.array.allocate;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.RegisterFile;
import dev.weft.family.array.mapping.RegisterPlan;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.Preset;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Decides whether lifetimes and presets fit the file of one PE, or of one row where rows share a file. It takes the
 * least boundary that serves, and puts a value that lives for at most II cycles into either kind of register.
 */
public final class FileFit {
    private final Fabric fabric;
    private final int ii;

    /** A {@link Fit}, or why there is none. */
    public sealed interface Verdict permits Fit, Lack {}

    /** A stay that has been moved to the shared file has a first step of that kind. */
    public record Fit(int boundary, List<RegisterPlan.Stay> stays, List<RegisterPlan.Seat> seats) implements Verdict {}

    /**
     * A run of steps in a register.
     *
     * @param mayShare whether the row's file could serve in place of the PE's
     */
    public record Life(int producer, Step first, int length, boolean mayShare) {}

    /** A preset of an operation that issues at a time. */
    public record Claim(int operation, Preset preset, int time) {}

    public FileFit(Fabric fabric, int ii) {
        this.fabric = fabric;
        this.ii = ii;
    }

    /** The row or PE whose registers are decided together with this PE's. */
    public int ownerOf(int pe) {
        return fabric.hasSharedFiles() ? fabric.row(pe) : pe;
    }

    public Verdict fit(int owner, List<Life> lives, List<Claim> claims) {
        return fabric.hasSharedFiles() ? fitRow(owner, lives, claims) : fitPe(owner, lives, claims);
    }

    private Verdict fitPe(int pe, List<Life> lives, List<Claim> claims) {
        RegisterFile file = fabric.pe(pe).file();
        List<List<Claim>> presets = registersFor(claims);
        int longLives = crowd(lives.stream().filter(life -> life.length() > ii));
        int all = crowd(lives.stream());
        for (int boundary : file.choices()) {
            int rotating = file.rotatingAt(boundary);
            int spare = file.size() - rotating - presets.size();
            if (spare >= 0 && longLives <= rotating && all <= rotating + spare) {
                List<Packing.Item> items =
                        lives.stream().map(life -> item(life, rotating, true)).toList();
                Optional<int[]> choices = Packing.solve(ii, spare, Optional.empty(), items);
                if (choices.isPresent()) {
                    List<RegisterPlan.Stay> stays = new ArrayList<>();
                    for (int choice : choices.get()) {
                        Life life = lives.get(stays.size());
                        stays.add(
                                stay(life, life.first().kind(), choice < rotating ? choice : choice + presets.size()));
                    }
                    return new Fit(boundary, stays, seats(presets, rotating));
                }
            }
        }
        String place = "the PE at " + fabric.describe(pe);
        if (presets.size() > file.mostFixed()) {
            return new Lack(
                    Lack.Kind.FIXED,
                    pe,
                    place + " needs " + Wording.count(presets.size(), "non-rotating register")
                            + " for pointers and constants, and has " + file.mostFixed());
        }
        int most = file.choices().stream()
                .mapToInt(file::rotatingAt)
                .filter(rotating -> rotating + presets.size() <= file.size())
                .max()
                .orElseThrow();
        int spare = file.size() - most - presets.size();
        String beside = presets.isEmpty() ? "" : " beside " + Wording.count(presets.size(), "non-rotating one");
        return lackOfRotating(pe, Math.max(longLives, all - spare), most, beside);
    }

    private Verdict fitRow(int row, List<Life> lives, List<Claim> claims) {
        List<List<Claim>> presets = registersFor(claims);
        int spare = fabric.sharedRegisters() - presets.size();
        List<Life> shared = lives.stream()
                .filter(life -> life.first().kind() == Step.Kind.SHARED)
                .toList();
        if (spare < crowd(shared.stream())) {
            return lackOfShared(row, presets.size() + crowd(shared.stream()));
        }
        BitSet port = new BitSet();
        claims.stream()
                .filter(claim -> claim.preset().advances())
                .forEach(claim -> port.set(Math.floorMod(claim.time(), ii)));
        BitSet written = (BitSet) port.clone();
        for (Life life : shared) {
            int slot = Math.floorMod(life.first().time() - 1, ii);
            if (written.get(slot)) {
                return new Lack(
                        Lack.Kind.WRITE_PORT,
                        row,
                        "the shared file of row " + row + " is written twice in cycle " + slot + " modulo " + ii);
            }
            written.set(slot);
        }
        // A PE whose own file suffices is no concern of the others.
        List<RegisterPlan.Stay> stays = new ArrayList<>();
        List<Life> open = new ArrayList<>(shared);
        Optional<Lack> lack = Optional.empty();
        for (int col = 0; col < fabric.cols(); col++) {
            int pe = fabric.index(row, col);
            List<Life> own = lives.stream()
                    .filter(life -> life.first().kind() == Step.Kind.REGISTER
                            && life.first().resource() == pe)
                    .toList();
            Verdict alone = own.isEmpty() ? new Fit(0, List.of(), List.of()) : fitPe(pe, own, List.of());
            if (alone instanceof Fit fit) {
                stays.addAll(fit.stays());
            } else {
                open.addAll(own);
                lack = lack.or(() -> Optional.of((Lack) alone));
            }
        }
        List<Packing.Item> items = open.stream()
                .map(life -> life.first().kind() == Step.Kind.SHARED
                        ? item(life, 0, true)
                        : item(life, fabric.pe(life.first().resource()).registers(), life.mayShare()))
                .toList();
        Optional<int[]> choices = Packing.solve(ii, spare, Optional.of(port), items);
        if (choices.isEmpty()) {
            return lack.orElseGet(() -> lackOfShared(row, fabric.sharedRegisters() + 1));
        }
        for (int index = 0; index < open.size(); index++) {
            int beyond = choices.get()[index] - items.get(index).rotating();
            stays.add(
                    beyond < 0
                            ? stay(open.get(index), Step.Kind.REGISTER, choices.get()[index])
                            : stay(open.get(index), Step.Kind.SHARED, presets.size() + beyond));
        }
        return new Fit(0, stays, seats(presets, 0));
    }

    /** Lifetimes that are few enough in every cycle may still not pack, and then need more than there are. */
    private Lack lackOfRotating(int pe, int needed, int available, String beside) {
        return new Lack(
                Lack.Kind.ROTATING,
                pe,
                "the PE at " + fabric.describe(pe) + " needs "
                        + Wording.count(Math.max(needed, available + 1), "rotating register") + beside + ", and has "
                        + available);
    }

    private Lack lackOfShared(int row, int needed) {
        return new Lack(
                Lack.Kind.SHARED,
                row,
                "row " + row + " needs " + Wording.count(needed, "non-rotating register")
                        + " in its shared file, and has " + fabric.sharedRegisters());
    }

    private static Packing.Item item(Life life, int rotating, boolean mayStayPut) {
        return new Packing.Item(
                life.first().resource(), rotating, mayStayPut, life.first().time() - 1, life.length());
    }

    private static RegisterPlan.Stay stay(Life life, Step.Kind kind, int index) {
        return new RegisterPlan.Stay(
                life.producer(),
                new Step(kind, life.first().resource(), life.first().time()),
                life.length(),
                index);
    }

    /** The most values that are alive in one cycle. */
    private int crowd(Stream<Life> lives) {
        int[] alive = new int[ii];
        lives.forEach(life -> {
            for (int age = 0; age < life.length(); age++) {
                alive[Math.floorMod(life.first().time() + age, ii)]++;
            }
        });
        int most = 0;
        for (int count : alive) {
            most = Math.max(most, count);
        }
        return most;
    }

    /** Groups the claims that one register can serve. */
    private List<List<Claim>> registersFor(List<Claim> claims) {
        List<List<Claim>> registers = new ArrayList<>();
        Map<Preset, List<Claim>> latest = new HashMap<>();
        List<Claim> inOrder = new ArrayList<>(claims);
        inOrder.sort(Comparator.comparingInt(Claim::time));
        for (Claim claim : inOrder) {
            List<Claim> users = latest.get(claim.preset());
            if (users == null
                    || claim.preset().advances() && claim.time() - users.get(0).time() >= ii) {
                users = new ArrayList<>();
                latest.put(claim.preset(), users);
                registers.add(users);
            }
            users.add(claim);
        }
        return registers;
    }

    private static List<RegisterPlan.Seat> seats(List<List<Claim>> registers, int firstIndex) {
        List<RegisterPlan.Seat> seats = new ArrayList<>();
        for (int register = 0; register < registers.size(); register++) {
            for (Claim claim : registers.get(register)) {
                seats.add(new RegisterPlan.Seat(claim.operation(), claim.preset(), firstIndex + register));
            }
        }
        return seats;
    }
}
