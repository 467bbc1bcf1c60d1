package dev.weft.family.array.mapper.route;

import dev.weft.family.array.allocate.Lack;
import dev.weft.family.array.allocate.RegisterAllocator;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapper.problem.Wiring;
import dev.weft.family.array.mapping.LoopMapping;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Asks whether a layout without conflicts can be given register indices. Counting registers does not show that: values
 * may need rotating ones, or not pack. A file that falls short has registers withheld until it is overbooked, so that
 * the negotiation moves something out of it.
 */
final class Indexing {
    private final Loop loop;
    private final int ii;
    private final Resources resources;
    private final Map<Integer, Integer> withheld = new TreeMap<>();

    Indexing(Layout layout, Resources resources) {
        loop = layout.loop();
        ii = layout.ii();
        this.resources = resources;
    }

    boolean isNeeded() {
        return loop.region().fabric().indexesRegisters();
    }

    List<Lack> lacks(LoopMapping mapping) {
        return RegisterAllocator.complete(loop.problem(), mapping).lacks();
    }

    void withhold(Lack lack) {
        Region region = loop.region();
        boolean ofPe = lack.kind() == Lack.Kind.ROTATING || lack.kind() == Lack.Kind.FIXED;
        Wiring.Files files = loop.wiring()
                .files()[
                ofPe
                        ? region.localPe(lack.owner())
                        : IntStream.range(0, region.size())
                                .filter(pe -> region.row(pe) == lack.owner())
                                .findFirst()
                                .orElseThrow()];
        int resource = ofPe ? files.own() : files.presets();
        change(resource, Math.max(0, resources.leastFree(resource) + 1));
    }

    /** Gives back at most so many of each file's. */
    void release(int most) {
        Map.copyOf(withheld).forEach((resource, count) -> change(resource, -Math.min(most, count)));
    }

    private void change(int resource, int amount) {
        resources.bookLasting(resource, ii, amount);
        withheld.merge(resource, amount, Integer::sum);
    }
}
