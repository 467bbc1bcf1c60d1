package dev.weft.family.network.cores;

import dev.weft.family.network.cores.BlockLoops.Launch;
import dev.weft.kernel.run.Stepper;
import dev.weft.kernel.tree.Memory;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which blocks have used each word, to find two of a launch that share one which either writes. Blocks are numbered
 * from 1 through all launches, so the marks of earlier launches need no clearing.
 */
final class Footprints {
    private final Map<Memory, Marks> marks = new HashMap<>();

    /** By element. A reader is negated if there are others. */
    private record Marks(int[] writers, int[] readers) {}

    Footprints(List<Launch> launches, AddressMap addresses) {
        launches.stream()
                .flatMap(launch -> launch.written().stream())
                .filter(addresses::holds)
                .distinct()
                .forEach(array -> marks.put(
                        array,
                        new Marks(
                                new int[array.type().size()],
                                new int[array.type().size()])));
    }

    /** The last argument counts the blocks of earlier launches. */
    void add(Stepper access, boolean writes, long earlier) {
        Marks array = marks.get(access.memory());
        if (array == null) {
            return;
        }
        // The reference has run first, and has held the kernel to fewer iterations than an int counts.
        int block = (int) (earlier + access.block() + 1);
        int writer = array.writers()[access.position()];
        int reader = array.readers()[access.position()];
        boolean othersRead = Math.abs(reader) > earlier && reader != block;
        if (writer > earlier && writer != block) {
            throw conflict(access, writes, "block " + (writer - earlier - 1) + " writes");
        } else if (writes && othersRead) {
            throw conflict(access, writes, reader < 0 ? "others read" : "block " + (reader - earlier - 1) + " reads");
        } else if (writes) {
            array.writers()[access.position()] = block;
        } else {
            array.readers()[access.position()] = othersRead ? -block : block;
        }
    }

    private static ModelException conflict(Stepper access, boolean writes, String other) {
        Memory array = access.memory();
        return BlockLoops.dependence(
                access.location(),
                "block " + access.block() + (writes ? " writes " : " reads ")
                        + Wording.quote(array.name() + array.type().subscripts(access.position())) + ", which "
                        + other);
    }
}
