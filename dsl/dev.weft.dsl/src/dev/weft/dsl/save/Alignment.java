package dev.weft.dsl.save;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.eclipse.emf.ecore.EObject;

/** Finds which elements of a list became which of another: the known ones first, then the more or less alike. */
final class Alignment {
    private static final List<BiPredicate<EObject, EObject>> LIKENESSES =
            List.of(Trees::same, Alignment::haveOneSubject, (one, other) -> one.eClass() == other.eClass());

    private final List<BiPredicate<EObject, EObject>> levels = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();

    /** An element that was added has no {@code before}, and one that was removed has no {@code after}. */
    record Pair(EObject before, EObject after) {}

    private Alignment(Lineage lineage) {
        // Pairing nothing would still fill a table for the whole of both lists.
        if (lineage != Lineage.UNKNOWN) {
            levels.add(lineage::became);
        }
        LIKENESSES.forEach(alike -> levels.add(alike.and(lineage::leavesOpen)));
    }

    /** In the order of both lists. */
    static List<Pair> of(List<EObject> before, List<EObject> after, Lineage lineage) {
        Alignment alignment = new Alignment(lineage);
        alignment.align(before, after, 0);
        return alignment.pairs;
    }

    /** The first feature says what an element is about: a declaration's name, or a pin's operation. */
    private static boolean haveOneSubject(EObject one, EObject other) {
        return one.eClass() == other.eClass()
                && Trees.features(one).stream()
                        .limit(1)
                        .allMatch(subject -> Trees.same(one.eGet(subject), other.eGet(subject)));
    }

    private void align(List<EObject> before, List<EObject> after, int level) {
        if (level == levels.size() || before.isEmpty() || after.isEmpty()) {
            before.forEach(removed -> pairs.add(new Pair(removed, null)));
            after.forEach(added -> pairs.add(new Pair(null, added)));
            return;
        }
        int from = 0;
        int to = 0;
        for (int[] match : commonSubsequence(before, after, levels.get(level))) {
            align(before.subList(from, match[0]), after.subList(to, match[1]), level + 1);
            pairs.add(new Pair(before.get(match[0]), after.get(match[1])));
            from = match[0] + 1;
            to = match[1] + 1;
        }
        align(before.subList(from, before.size()), after.subList(to, after.size()), level + 1);
    }

    /** Pairs of positions. The common ends stay out of the table, since a list of data can be very long. */
    private static List<int[]> commonSubsequence(
            List<EObject> before, List<EObject> after, BiPredicate<EObject, EObject> alike) {
        List<int[]> matches = new ArrayList<>();
        int start = 0;
        int rows = before.size();
        int columns = after.size();
        for (; rows > 0 && columns > 0 && alike.test(before.get(start), after.get(start)); start++) {
            matches.add(new int[] {start, start});
            rows--;
            columns--;
        }
        while (rows > 0 && columns > 0 && alike.test(before.get(start + rows - 1), after.get(start + columns - 1))) {
            rows--;
            columns--;
        }
        int[][] longest = new int[rows + 1][columns + 1];
        for (int i = rows - 1; i >= 0; i--) {
            for (int j = columns - 1; j >= 0; j--) {
                longest[i][j] = alike.test(before.get(start + i), after.get(start + j))
                        ? longest[i + 1][j + 1] + 1
                        : Math.max(longest[i + 1][j], longest[i][j + 1]);
            }
        }
        for (int i = 0, j = 0; i < rows && j < columns; ) {
            if (alike.test(before.get(start + i), after.get(start + j))) {
                matches.add(new int[] {start + i++, start + j++});
            } else if (longest[i + 1][j] >= longest[i][j + 1]) {
                i++;
            } else {
                j++;
            }
        }
        for (int i = start + rows; i < before.size(); i++) {
            matches.add(new int[] {i, i - rows + columns});
        }
        return matches;
    }
}
