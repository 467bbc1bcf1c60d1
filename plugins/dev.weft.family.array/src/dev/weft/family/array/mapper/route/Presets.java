package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Wiring;
import dev.weft.kernel.graph.Preset;
import java.util.HashMap;
import java.util.Map;

/** Books the registers that pointers and constants fill for the whole loop. Equal ones in one file take one. */
final class Presets {
    private final Wiring.Files[] files;
    private final int ii;
    private final Resources resources;
    private final Preset[][] ofOperation;
    private final Map<Seat, Integer> users = new HashMap<>();

    private record Seat(int file, Preset preset) {}

    Presets(Loop loop, int ii, Resources resources) {
        files = loop.wiring().files();
        this.ii = ii;
        this.resources = resources;
        ofOperation = loop.graph().operations().stream()
                .map(operation -> loop.region().fabric().presets(operation).toArray(Preset[]::new))
                .toArray(Preset[][]::new);
    }

    int price(int operation, int pe) {
        int price = 0;
        for (Preset preset : ofOperation[operation]) {
            if (!users.containsKey(new Seat(files[pe].presets(), preset))) {
                price += resources.lastingPrice(files[pe].presets(), ii)
                        + (files[pe].fixed() < 0 ? 0 : resources.lastingPrice(files[pe].fixed(), 1));
            }
        }
        return price;
    }

    void book(int operation, int pe, int change) {
        for (Preset preset : ofOperation[operation]) {
            Integer now = users.merge(
                    new Seat(files[pe].presets(), preset), change, (old, more) -> old + more == 0 ? null : old + more);
            if (now == null || now == 1 && change > 0) {
                resources.bookLasting(files[pe].presets(), ii, change);
                if (files[pe].fixed() >= 0) {
                    resources.bookLasting(files[pe].fixed(), 1, change);
                }
            }
        }
    }

    boolean overbooked(int operation, int pe) {
        return ofOperation[operation].length > 0
                && (resources.leastFree(files[pe].presets()) < 0
                        || files[pe].fixed() >= 0 && resources.leastFree(files[pe].fixed()) < 0);
    }
}
