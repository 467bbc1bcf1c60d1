package dev.weft.family.pipeline.cost.circuit;

import dev.weft.family.pipeline.cost.circuit.Signal.Form;
import dev.weft.family.pipeline.cost.circuit.Signal.Recipe;
import dev.weft.kernel.op.Interval;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Storage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The signal that each variable and element stands for. One side of a branch holds only what it has changed. */
final class Bindings {
    private final Signals signals;
    private final Bindings outer;
    private final Map<Storage, Contents> changed = new LinkedHashMap<>();
    private final Set<Storage> declared = new LinkedHashSet<>();

    /**
     * What has been written to a variable or an array.
     *
     * @param rest stands for all other elements; null if they are as they were outside
     */
    private record Contents(Signal rest, Map<Integer, Signal> elements) {
        Contents(Signal rest) {
            this(rest, new TreeMap<>());
        }
    }

    private record Element(Storage storage, int position) {}

    Bindings(Signals signals, Bindings outer) {
        this.signals = signals;
        this.outer = outer;
    }

    Set<Storage> written() {
        return changed.keySet();
    }

    /** Its value ends with this side of the branch. */
    void declare(Storage storage) {
        declared.add(storage);
    }

    void set(Storage storage, int position, Signal value) {
        changed.computeIfAbsent(storage, any -> new Contents(null)).elements().put(position, value);
    }

    void setAll(Storage storage, Signal contents) {
        changed.put(storage, new Contents(contents));
    }

    Signal get(Storage storage, int position) {
        for (Bindings side = this; side != null; side = side.outer) {
            Contents contents = side.changed.get(storage);
            if (contents != null && contents.elements().containsKey(position)) {
                return contents.elements().get(position);
            }
            if (contents != null && contents.rest() != null) {
                return element(storage, position, contents.rest());
            }
        }
        return element(storage, position, original(storage));
    }

    private Signal element(Storage storage, int position, Signal contents) {
        return signals.make(
                new Recipe(Form.WIRE, new Element(storage, position), List.of(contents), 1), contents.range());
    }

    private Signal original(Storage storage) {
        return signals.make(
                new Recipe(Form.WIRE, storage, List.of(), 1),
                Interval.of(storage.type().element().raw()));
    }

    /** One signal for all the elements of an array. */
    Signal whole(Storage storage) {
        Contents contents = changed.get(storage);
        Signal rest = contents != null && contents.rest() != null
                ? contents.rest()
                : outer == null ? original(storage) : outer.whole(storage);
        if (contents == null || contents.elements().isEmpty()) {
            return rest;
        }
        List<Signal> parts = new ArrayList<>(contents.elements().values());
        if (parts.size() < storage.type().size()) {
            parts.add(rest);
        }
        Interval range =
                parts.stream().map(Signal::range).reduce(Interval::union).orElseThrow();
        return signals.make(
                new Recipe(Form.WIRE, List.copyOf(contents.elements().keySet()), parts, 1), range);
    }

    /** Takes over what two sides of a branch have written. */
    void join(Signal condition, Bindings then, Bindings otherwise) {
        Set<Storage> written = new LinkedHashSet<>(then.written());
        written.addAll(otherwise.written());
        written.removeAll(then.declared);
        written.removeAll(otherwise.declared);
        Labels around = signals.labels();
        for (Storage storage : written) {
            signals.setLabels(around.with(storage.name()));
            Contents a = then.changed.getOrDefault(storage, new Contents(null));
            Contents b = otherwise.changed.getOrDefault(storage, new Contents(null));
            if (a.rest() != null || b.rest() != null) {
                Signal first = then.whole(storage);
                Signal second = otherwise.whole(storage);
                setAll(
                        storage,
                        signals.unknown(first.range().union(second.range()), List.of(condition, first, second)));
                continue;
            }
            Set<Integer> positions = new TreeSet<>(a.elements().keySet());
            positions.addAll(b.elements().keySet());
            for (int at : positions) {
                set(storage, at, signals.select(condition, then.get(storage, at), otherwise.get(storage, at)));
            }
        }
        signals.setLabels(around);
    }

    /** What the registers of a variable need. To keep a value takes an enable, and no multiplexer. */
    List<Signal> inputsOf(Storage storage) {
        Contents contents = changed.get(storage);
        List<Signal> inputs = new ArrayList<>();
        if (contents.rest() != null) {
            inputs.add(contents.rest());
        }
        contents.elements().forEach((position, value) -> {
            Signal old = element(storage, position, original(storage));
            boolean enabled =
                    value.is(Opcode.SELECT) && value.recipe().operands().contains(old);
            inputs.addAll(enabled ? value.recipe().operands() : List.of(value));
        });
        return inputs;
    }
}
