package dev.weft.ui.diagram;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** A drop-down list in a bar, which takes no room while it is empty. */
public final class Chooser {
    /** A longer item would push the rest of the bar out of sight. */
    private static final int LONG_ITEM = 28;

    private static final int CUT_WIDTH = 190;

    private final Combo combo;

    public Chooser(Composite bar, String name, IntConsumer chosen) {
        combo = new Combo(bar, SWT.READ_ONLY);
        combo.setToolTipText(name);
        combo.getAccessible().addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = name));
        GridDataFactory.swtDefaults().applyTo(combo);
        combo.addListener(SWT.Selection, event -> {
            if (combo.getSelectionIndex() >= 0) {
                chosen.accept(combo.getSelectionIndex());
            }
        });
    }

    String item(int index) {
        return combo.getItem(index);
    }

    /** A list that is right already is left alone, as it may be open under the user's pointer. */
    public void offer(List<String> items, int chosen) {
        if (!Arrays.asList(combo.getItems()).equals(items) || combo.getVisible() == items.isEmpty()) {
            combo.setItems(items.toArray(String[]::new));
            combo.setVisible(!items.isEmpty());
            GridData layout = (GridData) combo.getLayoutData();
            layout.exclude = items.isEmpty();
            layout.widthHint = items.stream().anyMatch(item -> item.length() > LONG_ITEM) ? CUT_WIDTH : SWT.DEFAULT;
            combo.requestLayout();
        }
        if (combo.getSelectionIndex() != chosen) {
            combo.select(chosen);
        }
    }
}
