package dev.weft.ui.results;

import java.util.Arrays;
import java.util.List;
import org.eclipse.swt.widgets.Combo;

/** Fills drop-down lists. */
final class Choices {
    private Choices() {}

    /** A list that is right already is left alone, as it may be open under the user's pointer. */
    static void offer(Combo combo, List<String> items) {
        if (!Arrays.asList(combo.getItems()).equals(items)) {
            combo.setItems(items.toArray(String[]::new));
        }
    }
}
