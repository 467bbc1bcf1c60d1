package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Task;
import dev.weft.family.array.fabric.MemorySystem.Home;
import dev.weft.family.array.fabric.MemorySystem.Unit;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.kernel.loop.LoweredKernel;
import dev.weft.kernel.loop.PipelinedLoop;
import dev.weft.kernel.tree.Memory;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives each array that a loop reaches its memory and bank. Those that the user has placed go first, then those on
 * recurrences, then the busiest. Each goes where it adds the fewest cycles; should that leave one without room, a
 * search tries the other choices.
 */
final class ArrayHomes {
    /** Packing is hard in general, and this is plenty for the few arrays of a kernel. */
    private static final int MOST_TRIES = 100_000;

    private final List<Unit> units;
    private final int loops;
    private final Map<Home, Long> bytesTaken = new HashMap<>();
    private final Map<Home, long[]> traffic = new HashMap<>();
    private final Map<String, Home> homes = new LinkedHashMap<>();
    private int tries;
    private Optional<ModelException> firstFailure = Optional.empty();

    /** What a user has said of an array. */
    record Wish(List<Unit> units, Optional<Integer> bank, Location location) {}

    /**
     * Local arrays of one name lie together.
     *
     * @param accesses those of an iteration, by loop
     * @param recurrent the loops in which a load of it lies on a recurrence, which its latency then lengthens
     */
    private record Data(String name, Set<Memory> arrays, int[] accesses, BitSet recurrent, Location location) {
        long bytes(int banks) {
            return arrays.stream()
                    .mapToLong(array -> (array.type().size() + banks - 1L)
                            / banks
                            * Math.max(
                                    1,
                                    Integer.highestOneBit(
                                                    2 * array.type().element().bits() - 1)
                                            / Byte.SIZE))
                    .sum();
        }
    }

    private ArrayHomes(List<Unit> units, int loops) {
        this.units = units;
        this.loops = loops;
    }

    /** Throws {@link ModelException} where a wish makes no sense, or the data does not fit. */
    static Map<String, Home> of(Task task, Optional<LoweredKernel> kernel) {
        List<Unit> units = MemoryFacet.memories(task.architecture()).stream()
                .map(MemoryFacet::unit)
                .toList();
        List<PipelinedLoop> loops = kernel.map(LoweredKernel::loops).orElse(List.of());
        Map<String, Data> data = dataOf(loops);
        Map<String, Wish> wishes = wishesOf(task.architecture());
        for (Component part : task.members().parts()) {
            if (part.kind().equals(MemoryFacet.ARRAY)) {
                if (!data.containsKey(part.name())) {
                    throw new ModelException(
                            part.location(),
                            "no loop reaches an array " + Wording.quote(part.name())
                                    + Wording.didYouMean(part.name(), data.keySet()));
                }
                wishes.put(part.name(), wish(part, named(part, units)));
            }
        }
        if (units.isEmpty()) {
            return Map.of();
        }
        List<Data> order = data.values().stream()
                .sorted(Comparator.<Data, Boolean>comparing(each -> !wishes.containsKey(each.name()))
                        .thenComparing(each -> each.recurrent().isEmpty())
                        .thenComparing(each -> -Arrays.stream(each.accesses()).sum())
                        .thenComparing(each -> -each.bytes(1)))
                .toList();
        ArrayHomes search = new ArrayHomes(units, loops.size());
        if (!search.place(order, wishes)) {
            throw search.firstFailure.orElseThrow();
        }
        return search.homes;
    }

    /** An architecture serves many kernels, so it may name arrays that one of them lacks. */
    static Map<String, Wish> wishesOf(Component architecture) {
        Map<String, Wish> wishes = new HashMap<>();
        for (Component memory : MemoryFacet.memories(architecture)) {
            for (Component part : memory.parts()) {
                part.settings().locate(MemoryFacet.HOME).ifPresent(place -> {
                    throw new ModelException(
                            place, "this array lies in the memory around it; `memory` is for a design");
                });
                Wish earlier = wishes.put(part.name(), wish(part, List.of(MemoryFacet.unit(memory))));
                if (earlier != null) {
                    throw new ModelException(
                            part.location(),
                            Wording.quote(part.name()) + " lies in "
                                    + Wording.quote(earlier.units().get(0).name()) + " already");
                }
            }
        }
        return wishes;
    }

    private static List<Unit> named(Component part, List<Unit> units) {
        if (units.isEmpty()) {
            throw new ModelException(part.location(), "the architecture has no `memory` in which an array could lie");
        }
        List<String> names = units.stream().map(Unit::name).toList();
        Optional<String> name = part.settings().find(MemoryFacet.HOME).map(Value.Text::value);
        if (name.filter(wanted -> !names.contains(wanted)).isPresent()) {
            throw new ModelException(
                    part.settings().locate(MemoryFacet.HOME).orElseThrow(),
                    "the architecture has no memory " + Wording.quote(name.get()) + Wording.hint(name.get(), names));
        }
        return name.map(wanted -> List.of(units.get(names.indexOf(wanted)))).orElse(units);
    }

    private static Wish wish(Component part, List<Unit> allowed) {
        Optional<Integer> bank = part.settings().find(MemoryFacet.BANK);
        List<Unit> units =
                allowed.stream().filter(unit -> bank.orElse(0) < unit.banks()).toList();
        if (units.isEmpty()) {
            throw new ModelException(
                    part.settings().locate(MemoryFacet.BANK).orElseThrow(),
                    "there is no bank " + bank.orElseThrow() + ": "
                            + Wording.quote(allowed.get(0).name()) + " has "
                            + Wording.count(allowed.get(0).banks(), "bank") + ", counted from 0");
        }
        return new Wish(units, bank, part.location());
    }

    private static Map<String, Data> dataOf(List<PipelinedLoop> loops) {
        Map<String, Data> data = new LinkedHashMap<>();
        for (int loop = 0; loop < loops.size(); loop++) {
            for (Operation operation : loops.get(loop).graph().operations()) {
                Optional<Memory> array =
                        loops.get(loop).instructions().get(operation.index()).memory();
                if (array.isPresent()) {
                    Data own = data.computeIfAbsent(
                            array.get().name(),
                            name -> new Data(
                                    name, new HashSet<>(), new int[loops.size()], new BitSet(), operation.location()));
                    own.arrays().add(array.get());
                    own.accesses()[loop]++;
                    if (operation.hasResult() && isOnCycle(loops.get(loop).graph(), operation)) {
                        own.recurrent().set(loop);
                    }
                }
            }
        }
        return data;
    }

    private static boolean isOnCycle(DataflowGraph graph, Operation load) {
        BitSet reached = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(load.index()));
        while (!open.isEmpty() && !reached.get(load.index())) {
            for (Edge edge : graph.incoming(open.remove())) {
                if (!reached.get(edge.from())) {
                    reached.set(edge.from());
                    open.add(edge.from());
                }
            }
        }
        return reached.get(load.index());
    }

    private boolean place(List<Data> rest, Map<String, Wish> wishes) {
        if (rest.isEmpty()) {
            return true;
        }
        Data data = rest.get(0);
        Wish wish = wishes.getOrDefault(data.name(), new Wish(units, Optional.empty(), data.location()));
        List<Home> allowed = wish.units().stream()
                .flatMap(unit -> IntStream.range(0, unit.banks())
                        .filter(bank -> wish.bank().orElse(bank) == bank)
                        .mapToObj(bank -> new Home(unit, bank)))
                .toList();
        List<Home> roomy = allowed.stream()
                .filter(home -> need(data, home) <= room(home))
                .sorted(Comparator.<Home>comparingDouble(home -> pressure(data, home)
                                + data.recurrent().cardinality() * home.unit().latency())
                        .thenComparingInt(home -> home.unit().latency())
                        .thenComparingLong(home ->
                                homes.values().stream().filter(home::equals).count()))
                .toList();
        if (roomy.isEmpty() && firstFailure.isEmpty()) {
            firstFailure = Optional.of(noRoom(data, wish, allowed));
        }
        for (int choice = 0; choice < roomy.size() && tries < MOST_TRIES; choice++) {
            book(data, roomy.get(choice), 1);
            homes.put(data.name(), roomy.get(choice));
            if (place(rest.subList(1, rest.size()), wishes)) {
                return true;
            }
            tries += allowed.size();
            homes.remove(data.name());
            book(data, roomy.get(choice), -1);
        }
        return false;
    }

    /** The banks of an interleaved memory fill and work alike, so the first stands for all. */
    private static Home account(Home home) {
        return home.unit().interleaved() ? new Home(home.unit(), 0) : home;
    }

    private static int spread(Home home) {
        return home.unit().interleaved() ? home.unit().banks() : 1;
    }

    private static long need(Data data, Home home) {
        return data.bytes(spread(home));
    }

    private long room(Home home) {
        return home.unit().bytes() / home.unit().banks() - bytesTaken.getOrDefault(account(home), 0L);
    }

    /** The cycles that the ports would need in an iteration, summed over the loops that reach the array. */
    private double pressure(Data data, Home home) {
        long[] others = traffic.getOrDefault(account(home), new long[loops]);
        return IntStream.range(0, loops)
                        .filter(loop -> data.accesses()[loop] > 0)
                        .mapToDouble(loop -> others[loop] + data.accesses()[loop])
                        .sum()
                / (home.unit().ports() * spread(home));
    }

    private void book(Data data, Home home, int change) {
        bytesTaken.merge(account(home), change * need(data, home), Long::sum);
        long[] accesses = traffic.computeIfAbsent(account(home), any -> new long[loops]);
        Arrays.setAll(accesses, loop -> accesses[loop] + (long) change * data.accesses()[loop]);
    }

    private ModelException noRoom(Data data, Wish wish, List<Home> allowed) {
        Home best = Collections.max(allowed, Comparator.comparingLong(home -> room(home) * spread(home)));
        Unit unit = best.unit();
        String place =
                (spread(best) == unit.banks() ? "" : "bank " + best.bank() + " of ") + Wording.quote(unit.name());
        String others = homes.entrySet().stream()
                .filter(other -> account(other.getValue()).equals(account(best)))
                .map(other -> Wording.quote(other.getKey()))
                .collect(Collectors.joining(", "));
        return new ModelException(
                wish.location(),
                Wording.quote(data.name()) + " takes " + need(data, best) * spread(best) + " bytes"
                        + (need(data, best) * spread(best) > data.bytes(1) ? " in whole rows of the banks" : "")
                        + ", but " + place + " has room for "
                        + room(best) * spread(best) + (others.isEmpty() ? "" : " beside " + others)
                        + "; raise its `size`"
                        + (spread(best) < unit.banks() ? ", or set `interleaved = true`" : ""));
    }
}
