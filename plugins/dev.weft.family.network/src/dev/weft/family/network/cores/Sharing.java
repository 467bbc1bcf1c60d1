package dev.weft.family.network.cores;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.family.Task;
import dev.weft.family.network.cores.BlockLoops.Launch;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Trees;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which local arrays other cores may read: those that hold only constants and plain copies of words that no block of
 * their launch writes. Nothing is ever invalidated, so no other array is safe.
 */
final class Sharing {
    private final Task task;
    private final AddressMap addresses;
    private final Diagnostics warnings;
    private final Map<String, Component> parts = new LinkedHashMap<>();
    private final Set<String> candidates = new HashSet<>();
    private final List<Shared> scratchpads = new ArrayList<>();
    private final Set<Expr> fills = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Expr> lookups = Collections.newSetFromMap(new IdentityHashMap<>());

    /**
     * A shared scratchpad.
     *
     * @param index gives a word's position; without one, a table does
     */
    record Shared(Memory array, Set<Memory> sources, Optional<IndexFunction> index, int tableEntries) {}

    Sharing(Task task, List<Launch> launches, AddressMap addresses, Diagnostics warnings) {
        this.task = task;
        this.addresses = addresses;
        this.warnings = warnings;
        task.members().partsOf(CoreWords.SCRATCHPAD).forEach(part -> parts.put(part.name(), part));
        launches.forEach(this::examine);
        parts.forEach((name, part) -> {
            if (!launches.isEmpty() && !candidates.contains(name)) {
                throw new ModelException(
                        part.location(),
                        "no block declares an array " + Wording.quote(name) + " and copies data into it"
                                + Wording.hint(
                                        name, candidates.stream().sorted().toList()));
            }
        });
    }

    private void examine(Launch launch) {
        Map<Memory, List<Stmt.Store>> stores = new LinkedHashMap<>();
        Trees.forEachStatement(launch.body(), statement -> {
            if (statement instanceof Stmt.Store store && launch.declared().contains(store.memory())) {
                stores.computeIfAbsent(store.memory(), any -> new ArrayList<>()).add(store);
            }
        });
        int first = scratchpads.size();
        stores.forEach((array, own) -> examine(array, own, launch));
        Set<Memory> sources = scratchpads.subList(first, scratchpads.size()).stream()
                .flatMap(shared -> shared.sources().stream())
                .collect(Collectors.toSet());
        Trees.forEachExpression(launch.body(), expression -> {
            if (expression instanceof Expr.Load load && sources.contains(load.memory())) {
                lookups.add(load);
            }
        });
    }

    private void examine(Memory array, List<Stmt.Store> stores, Launch launch) {
        List<Expr.Load> copies = new ArrayList<>();
        List<Diagnostic> hazards = new ArrayList<>();
        for (Stmt.Store store : stores) {
            if (!isCopy(store.value(), copies)) {
                hazards.add(hazard(array, store.tag().location(), "the kernel modifies it here"));
            }
        }
        if (copies.isEmpty()) {
            return;
        }
        candidates.add(array.name());
        copies.stream()
                .filter(copy -> launch.written().contains(copy.memory()))
                .forEach(copy -> hazards.add(hazard(
                        array,
                        copy.location(),
                        "it is filled from " + Wording.quote(copy.memory().name()) + ", which the blocks write")));
        Component part = parts.get(array.name());
        Settings settings = part == null ? new Settings(Map.of()) : part.settings();
        if (!settings.get(CoreWords.SHARED)) {
            return;
        }
        if (hazards.isEmpty()) {
            fills.addAll(copies);
            scratchpads.add(new Shared(
                    array,
                    copies.stream().map(Expr.Load::memory).collect(Collectors.toSet()),
                    settings.find(CoreWords.INDEX)
                            .map(kernel -> IndexFunction.of(
                                    task.kernels().elaborate(kernel),
                                    settings.locate(CoreWords.INDEX).orElseThrow())),
                    settings.get(CoreWords.TABLE_ENTRIES)));
        } else if (part != null) {
            throw new ModelException(List.of(hazards.get(0)));
        } else {
            warnings.warning(hazards.get(0).location(), hazards.get(0).message());
        }
    }

    private static Diagnostic hazard(Memory array, Location location, String reason) {
        return Diagnostic.error(
                location,
                Wording.quote(array.name()) + " cannot be shared, since " + reason + "; declare it private with "
                        + Wording.quote("scratchpad " + array.name() + " { shared = false; }"));
    }

    /** Whether a value is a constant or a word of memory as it is. Collects the loads of the latter. */
    private boolean isCopy(Expr value, List<Expr.Load> copies) {
        if (value instanceof Expr.Load load && addresses.holds(load.memory())) {
            copies.add(load);
            return true;
        } else if (value instanceof Expr.Apply apply && apply.computation().opcode() == Opcode.CAST) {
            // `?:` widens narrow words, and the store narrows them again.
            List<Expr.Load> inner = new ArrayList<>();
            boolean isPlain = isCopy(apply.operands().get(0), inner);
            boolean keepsAll = inner.stream().allMatch(load -> apply.type().includes(load.type()));
            if (keepsAll) {
                copies.addAll(inner);
            }
            return isPlain && keepsAll;
        } else if (value instanceof Expr.Lazy choice) {
            boolean first = isCopy(choice.then(), copies);
            return isCopy(choice.otherwise(), copies) && first;
        }
        return Trees.constantValue(value).isPresent();
    }

    List<Shared> scratchpads() {
        return scratchpads;
    }

    /** Whether a load's word is what the core writes to a shared scratchpad next. */
    boolean fills(Expr load) {
        return fills.contains(load);
    }

    /** Whether another core may hold a load's word. */
    boolean isWorthLookingUp(Expr load) {
        return lookups.contains(load);
    }
}
