package dev.weft.family.network.modules;

import dev.weft.engine.family.Component;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Direction;
import dev.weft.model.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A module as others see it: its ports, its state and its lists. Ports and variables are known by their slots. */
final class ModuleKind {
    private final Component part;
    private final boolean isHost;
    private final BitSet sensitive;
    private final BitSet prefetched;
    private final BitSet held;
    private final BitSet merged;
    private final List<Integer> state;

    /** The application itself stands for the host, which drives its inputs and is the sink of its outputs. */
    ModuleKind(Component part) {
        this.part = part;
        isHost = part.kind().equals(ModuleVocabulary.PROGRAM);
        for (Component.Slot slot : part.slots()) {
            if (slot.direction() == Direction.INOUT) {
                throw Sources.error(slot.declaration(), "a signal goes one way; use an `in` and an `out` port");
            }
            if (slot.type().size() == 0) {
                throw Sources.error(
                        slot.declaration(), Wording.quote(slot.declaration().getName()) + " has no elements");
            }
        }
        sensitive = inputs(ModuleVocabulary.SENSITIVE);
        prefetched = inputs(ModuleVocabulary.PREFETCH);
        held = inputs(ModuleVocabulary.HELD);
        merged = inputs(ModuleVocabulary.MERGED);
        state = IntStream.range(0, slots())
                .filter(slot -> slot(slot).direction() == Direction.NONE)
                .boxed()
                .toList();
    }

    private BitSet inputs(SettingKey<List<Value.Word>> list) {
        BitSet found = new BitSet();
        for (Value.Word word : part.settings().get(list)) {
            int slot = port(word.name(), word.location());
            if (!isSink(slot)) {
                throw new ModelException(
                        word.location(),
                        Wording.quote(list.name()) + " lists inputs, but " + Wording.quote(word) + " is an output");
            }
            found.set(slot);
        }
        return found;
    }

    /** The slot of a port. */
    int port(String name, Location place) {
        List<String> known = new ArrayList<>();
        for (int slot = 0; slot < slots(); slot++) {
            if (slot(slot).direction() != Direction.NONE) {
                if (nameOf(slot).equals(name)) {
                    return slot;
                }
                known.add(nameOf(slot));
            }
        }
        throw new ModelException(
                place, Wording.quote(name()) + " has no port " + Wording.quote(name) + Wording.hint(name, known));
    }

    Component part() {
        return part;
    }

    String name() {
        return part.name();
    }

    boolean isHost() {
        return isHost;
    }

    boolean isTemplate() {
        return part.settings().get(ModuleVocabulary.TEMPLATE);
    }

    /** A template without code, which is there to be extended. */
    boolean isAbstract() {
        return isTemplate() && part.behaviours().isEmpty();
    }

    int slots() {
        return part.slots().size();
    }

    Component.Slot slot(int slot) {
        return part.slots().get(slot);
    }

    String nameOf(int slot) {
        return slot(slot).declaration().getName();
    }

    boolean isSink(int slot) {
        return slot(slot).direction() == (isHost ? Direction.OUT : Direction.IN);
    }

    boolean isSensitive(int slot) {
        return sensitive.get(slot);
    }

    boolean isPrefetched(int slot) {
        return prefetched.get(slot);
    }

    boolean isHeld(int slot) {
        return held.get(slot);
    }

    /** For a port that its own module feeds, since a FIFO would have no value for the first run. */
    void hold(int slot) {
        held.set(slot);
    }

    boolean isMerged(int slot) {
        return merged.get(slot);
    }

    /** The slots of its variables. */
    List<Integer> state() {
        return state;
    }

    /** The slots that the arguments of `create` set. */
    List<Integer> scalarState() {
        return state.stream().filter(slot -> slot(slot).type().isScalar()).toList();
    }
}
