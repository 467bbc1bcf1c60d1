package dev.weft.ui.results;

import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;

/** Sets a {@link Summary} as text, which wraps in a narrow view and can be copied. */
final class SummaryText {
    static final int MARGIN = 10;

    private static final int SECTION_GAP = 8;
    private static final int VALUE_COLUMN_CHARS = 15;
    private static final int LAST_VALUE_COLUMN_CHARS = 26;
    private static final int VALUE_CHARS = 9;
    private static final int TAB_CHARS = 3;

    private final StyledText text;
    private final Font verdictFont;
    private List<Summary.Line> lines = List.of();

    SummaryText(Composite parent, Consumer<Location> reveal) {
        text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        text.setMargins(MARGIN, MARGIN / 2, MARGIN, MARGIN / 2);
        text.setAlwaysShowScrollBars(false);
        text.setCaret(null);
        verdictFont = new LocalResourceManager(JFaceResources.getResources(), text)
                .create(FontDescriptor.createFrom(text.getFont())
                        .increaseHeight(3)
                        .setStyle(SWT.BOLD));
        text.addListener(SWT.MouseDoubleClick, event -> follow(text.getLineIndex(event.y), reveal));
        text.addListener(SWT.MouseMove, event -> {
            int line = text.getLineIndex(event.y);
            boolean leads = line < lines.size() && lines.get(line).place().isPresent();
            text.setToolTipText(leads ? "Double-click to go to its line" : null);
        });
        // A theme sets the background after the widget is made.
        text.addListener(SWT.Paint, event -> {
            if (text.getCharCount() > 0
                    && !text.getStyleRangeAtOffset(0).foreground.equals(firstColour())) {
                text.setStyleRanges(styles());
            }
        });
    }

    StyledText control() {
        return text;
    }

    void show(List<Summary.Line> shown) {
        if (shown.equals(lines)) {
            return;
        }
        lines = shown;
        int top = text.getTopPixel();
        List<String> rows = new ArrayList<>();
        for (Summary.Line line : lines) {
            StringBuilder row = new StringBuilder();
            line.words().forEach(words -> row.append(words.text()));
            rows.add(row.toString().replace('\n', ' ').replace('\r', ' '));
        }
        alignColumns(rows);
        text.setText(String.join("\n", rows));
        text.setStyleRanges(styles());
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).kind() == Summary.Kind.HEADING) {
                text.setLineVerticalIndent(i, SECTION_GAP);
            }
        }
        text.setTopPixel(top);
    }

    /** The values move right for long names, as far as a narrow view has room. */
    private void alignColumns(List<String> rows) {
        GC gc = new GC(text);
        int digit = gc.stringExtent("0").x;
        int values = rows.stream()
                .filter(row -> row.contains("\t"))
                .mapToInt(row -> gc.stringExtent(row.substring(0, row.indexOf('\t'))).x + digit)
                .filter(width -> width <= LAST_VALUE_COLUMN_CHARS * digit)
                .reduce(VALUE_COLUMN_CHARS * digit, Math::max);
        gc.dispose();
        text.setTabStops(new int[] {values, values + VALUE_CHARS * digit, values + (VALUE_CHARS + TAB_CHARS) * digit});
    }

    private void follow(int line, Consumer<Location> reveal) {
        if (line < lines.size()) {
            lines.get(line).place().ifPresent(place -> {
                text.setSelectionRange(text.getCaretOffset(), 0);
                reveal.accept(place);
            });
        }
    }

    private Object firstColour() {
        return lines.get(0).words().get(0).tone().on(text);
    }

    private StyleRange[] styles() {
        List<StyleRange> styles = new ArrayList<>();
        int offset = 0;
        for (Summary.Line line : lines) {
            for (Summary.Words words : line.words()) {
                StyleRange style = new StyleRange(
                        offset, words.text().length(), words.tone().on(text), null);
                if (line.kind() == Summary.Kind.VERDICT) {
                    style.font = verdictFont;
                } else if (line.kind() == Summary.Kind.HEADING
                        && words == line.words().get(0)) {
                    style.fontStyle = SWT.BOLD;
                }
                if (style.length > 0) {
                    styles.add(style);
                }
                offset += style.length;
            }
            offset++;
        }
        return styles.toArray(StyleRange[]::new);
    }
}
