package dev.weft.dsl.save;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;

/**
 * Which objects of a parsed text live on in a changed model. Likeness alone cannot tell a changed element from a
 * changed copy of it, and the comments belong to the former.
 */
final class Lineage {
    static final Lineage UNKNOWN = new Lineage(List.of(), List.of());

    private final Map<EObject, EObject> heirs = new HashMap<>();
    private final Set<EObject> inheriting = new HashSet<>();

    /** Each of the parsed objects has its heir at the same place in the other list, or null if it has none. */
    Lineage(List<EObject> parsed, List<EObject> living) {
        for (int i = 0; i < living.size(); i++) {
            if (living.get(i) != null) {
                heirs.put(parsed.get(i), living.get(i));
                inheriting.add(living.get(i));
            }
        }
    }

    /** In an order that is the same for equal trees. */
    static List<EObject> objectsIn(EObject root) {
        List<EObject> objects = new ArrayList<>();
        root.eAllContents().forEachRemaining(objects::add);
        return objects;
    }

    boolean became(EObject before, EObject after) {
        return heirs.get(before) == after;
    }

    /** Whether likeness may pair the two, since neither is known to belong to another. */
    boolean leavesOpen(EObject before, EObject after) {
        return !heirs.containsKey(before) && !inheriting.contains(after);
    }
}
