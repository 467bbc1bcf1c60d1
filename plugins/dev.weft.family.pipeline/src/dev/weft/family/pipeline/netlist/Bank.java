package dev.weft.family.pipeline.netlist;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.family.pipeline.code.Phase;
import dev.weft.family.pipeline.code.Slot;
import dev.weft.family.pipeline.code.StageCode;
import dev.weft.family.pipeline.words.Kinds;
import dev.weft.family.pipeline.words.StageWords;
import dev.weft.kernel.tree.Storage;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A memory, with its limits for one cycle.
 *
 * @param stage empty if it stands in the architecture. In a stage with lanes, each has its own
 * @param word the elements that count as one access
 */
public record Bank(
        Component part, Optional<Node> stage, List<Slot> arrays, int ports, int reads, int writes, int word) {
    static List<Bank> of(Component owner, Optional<Node> stage, List<Slot> slots) {
        Set<String> held = new HashSet<>();
        return owner.parts().stream()
                .filter(part -> part.kind().equals(Kinds.MEMORY) || part.kind().equals(Kinds.LINE_BUFFER))
                .map(part -> holding(part, stage, arrays(part, slots, stage.isPresent(), held)))
                .toList();
    }

    private static Bank holding(Component part, Optional<Node> stage, List<Slot> arrays) {
        Settings settings = part.settings();
        int word = settings.get(StageWords.WORD);
        if (part.kind().equals(Kinds.LINE_BUFFER)) {
            return new Bank(part, stage, arrays, 2, 1, 1, word);
        }
        Optional<Integer> reads = settings.find(StageWords.READS);
        Optional<Integer> writes = settings.find(StageWords.WRITES);
        Optional<Integer> ports = settings.find(StageWords.PORTS);
        int each = ports.orElse(1);
        int all = ports.orElse(reads.isEmpty() && writes.isEmpty() ? 1 : reads.orElse(1) + writes.orElse(1));
        return new Bank(part, stage, arrays, all, reads.orElse(each), writes.orElse(each), word);
    }

    private static List<Slot> arrays(Component part, List<Slot> slots, boolean isInStage, Set<String> held) {
        List<Slot> candidates = slots.stream()
                .filter(slot -> !slot.type().isScalar() && !(isInStage && slot.isPort()))
                .toList();
        List<Value.Word> names = part.settings().get(StageWords.HOLDS);
        if (names.isEmpty()) {
            throw new ModelException(
                    part.location(), Wording.quote(part.name()) + " holds nothing; name its arrays in `holds`");
        }
        List<Slot> arrays = new ArrayList<>();
        for (Value.Word name : names) {
            arrays.add(Slot.named(candidates, name.name())
                    .orElseThrow(() -> new ModelException(
                            name.location(),
                            "no array " + Wording.quote(name) + " is declared beside this memory"
                                    + Wording.hint(
                                            name.name(),
                                            candidates.stream().map(Slot::name).toList()))));
            if (!held.add(name.name())) {
                throw new ModelException(name.location(), Wording.quote(name) + " is already in a memory");
            }
        }
        return arrays;
    }

    public String name() {
        return part.name();
    }

    public boolean holds(Storage storage) {
        return arrays.stream().anyMatch(array -> array.storage() == storage);
    }

    public boolean isUsedBy(StageCode code) {
        return arrays.stream().anyMatch(array -> code.accesses(array.storage()));
    }

    /** A read there could not be counted, since {@code control} runs any number of times. */
    void requireUnreadInControl(StageCode code) {
        for (Slot array : arrays) {
            Location use = code.uses(Phase.CONTROL).named().get(array.storage());
            if (use != null) {
                throw new ModelException(
                        use,
                        "`control` cannot read the memory " + Wording.quote(name()) + "; read "
                                + Wording.quote(array.name()) + " into a variable in an earlier firing");
            }
        }
    }
}
