package dev.weft.family.array.check;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Who uses each resource in each cycle modulo II. */
final class Reservations {
    private final int ii;
    private final List<String> violations;
    private final Map<Slot, Set<Use>> uses = new HashMap<>();

    private record Slot(String resource, int cycle) {}

    /** The same value in another iteration is another use, and so has another time. */
    private record Use(String user, long time) {}

    Reservations(int ii, List<String> violations) {
        this.ii = ii;
        this.violations = violations;
    }

    /** The resource and the user are identified by their descriptions. */
    void take(String resource, int capacity, String user, long time) {
        int cycle = Math.floorMod(time, ii);
        Set<Use> users = uses.computeIfAbsent(new Slot(resource, cycle), any -> new LinkedHashSet<>());
        if (users.add(new Use(user, time)) && users.size() == capacity + 1) {
            violations.add(
                    resource + " can serve " + capacity + " in cycle " + cycle + " modulo " + ii + ", but is taken by "
                            + users.stream()
                                    .map(use -> use.user() + " at time " + use.time())
                                    .collect(Collectors.joining(" and ")));
        }
    }
}
