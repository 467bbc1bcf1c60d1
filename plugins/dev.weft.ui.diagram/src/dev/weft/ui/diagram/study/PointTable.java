package dev.weft.ui.diagram.study;

import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.result.StudyText;
import dev.weft.ui.Tone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;

/** The points of a study as rows, of which only those in sight are made. */
final class PointTable {
    private static final int PADDING = 22;
    private static final int LEAST_WIDTH = 44;
    private static final int ROWS_TO_MEASURE = 200;

    private final Table table;
    private final Runnable reorder;
    private Optional<Drawn> shown = Optional.empty();
    private List<String> headings = List.of();
    private RowOrder order = RowOrder.BY_STANDING;

    PointTable(Composite parent, Consumer<StudyPoint> chosen, Runnable reorder) {
        this.reorder = reorder;
        table = new Table(parent, SWT.VIRTUAL | SWT.SINGLE | SWT.FULL_SELECTION | SWT.BORDER);
        table.setHeaderVisible(true);
        table.getAccessible()
                .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = "Points"));
        table.addListener(SWT.SetData, event -> fill((TableItem) event.item, event.index));
        table.addListener(SWT.Selection, event -> shown.filter(any -> table.getSelectionIndex() >= 0)
                .ifPresent(drawn -> chosen.accept(drawn.rows().get(table.getSelectionIndex()))));
    }

    Table control() {
        return table;
    }

    RowOrder order() {
        return order;
    }

    void show(Optional<Drawn> drawn) {
        shown = drawn;
        table.setItemCount(drawn.map(any -> any.rows().size()).orElse(0));
        List<String> wanted = drawn.map(Drawn::headings).orElse(List.of());
        if (!wanted.equals(headings)) {
            makeColumns(wanted);
        }
        table.clearAll();
        drawn.ifPresent(this::widenColumns);
    }

    /** It scrolls only on request, since the rows move all the time while a study runs. */
    void mark(Optional<StudyPoint> point, boolean reveal) {
        List<StudyPoint> rows = shown.map(Drawn::rows).orElse(List.of());
        int row = IntStream.range(0, rows.size())
                .filter(index -> point.isPresent()
                        && rows.get(index).number() == point.get().number())
                .findFirst()
                .orElse(-1);
        if (row < 0) {
            table.deselectAll();
        } else if (row != table.getSelectionIndex() && reveal) {
            table.setSelection(row);
        } else {
            table.select(row);
        }
    }

    private void makeColumns(List<String> wanted) {
        headings = wanted;
        order = RowOrder.BY_STANDING;
        table.setSortColumn(null);
        Arrays.stream(table.getColumns()).forEach(TableColumn::dispose);
        for (int index = 0; index <= headings.size() && !headings.isEmpty(); index++) {
            boolean isStanding = index == headings.size();
            TableColumn column = new TableColumn(table, isStanding ? SWT.LEFT : SWT.RIGHT);
            column.setText(isStanding ? "standing" : LegacyActionTools.escapeMnemonics(headings.get(index)));
            column.addListener(SWT.Selection, event -> sortBy(column));
        }
    }

    private void sortBy(TableColumn column) {
        order = order.afterClickOn(table.indexOf(column));
        table.setSortColumn(column);
        table.setSortDirection(order.falling() ? SWT.DOWN : SWT.UP);
        reorder.run();
    }

    /** The toolkit would pack them by the rows that it has asked for, which may be none yet. */
    private void widenColumns(Drawn drawn) {
        List<List<String>> rows = drawn.rows().stream()
                .limit(ROWS_TO_MEASURE)
                .map(point -> cells(drawn, point))
                .toList();
        GC gc = new GC(table);
        for (int index = 0; index < table.getColumnCount(); index++) {
            TableColumn column = table.getColumn(index);
            String longest = column.getText();
            for (List<String> row : rows) {
                longest = row.get(index).length() > longest.length() ? row.get(index) : longest;
            }
            int width = Math.max(LEAST_WIDTH, gc.stringExtent(longest).x + PADDING);
            if (width > column.getWidth()) {
                column.setWidth(width);
            }
        }
        gc.dispose();
    }

    private void fill(TableItem item, int row) {
        shown.filter(drawn -> row < drawn.rows().size()).ifPresent(drawn -> {
            StudyPoint point = drawn.rows().get(row);
            item.setText(cells(drawn, point).toArray(String[]::new));
            if (point.status() == StudyPoint.Status.FAILED) {
                item.setForeground(Tone.BAD.on(table));
            } else if (drawn.study().isOnFront(point)) {
                item.setForeground(Tone.LINK.on(table));
            }
        });
    }

    private static List<String> cells(Drawn drawn, StudyPoint point) {
        List<String> cells = new ArrayList<>(StudyText.cells(drawn.study(), point, drawn.headings()));
        cells.add(StudyText.standing(drawn.study(), point));
        return cells;
    }
}
