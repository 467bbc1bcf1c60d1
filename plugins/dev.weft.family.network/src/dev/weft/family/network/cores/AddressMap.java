package dev.weft.family.network.cores;

import dev.weft.family.network.cores.BlockLoops.Launch;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The arrays that lie in memory, end to end, with an address for each element: the kernel's parameters, and then the
 * local arrays that blocks use but do not declare.
 */
final class AddressMap {
    static final int MAX_WORDS = 1 << 24;

    private final Map<Memory, Integer> bases = new LinkedHashMap<>();
    private final NavigableMap<Integer, Memory> byBase = new TreeMap<>();
    private int words;

    AddressMap(Program program, List<Launch> launches, Location location) {
        for (Program.DataParameter parameter : program.parameters()) {
            if (parameter.storage() instanceof Memory array) {
                add(array, location);
            }
        }
        for (Launch launch : launches) {
            launch.accessed().stream()
                    .filter(array ->
                            array.table().isEmpty() && !launch.declared().contains(array) && !holds(array))
                    .forEach(array -> add(array, location));
        }
    }

    private void add(Memory array, Location location) {
        bases.put(array, words);
        byBase.put(words, array);
        words += array.type().size();
        if (words > MAX_WORDS) {
            throw new ModelException(
                    location, "the memories hold at most " + MAX_WORDS + " words, but the kernel's arrays have more");
        }
    }

    Collection<Memory> arrays() {
        return bases.keySet();
    }

    boolean holds(Memory array) {
        return bases.containsKey(array);
    }

    int baseOf(Memory array) {
        return bases.get(array);
    }

    Memory arrayAt(int address) {
        return byBase.floorEntry(address).getValue();
    }
}
