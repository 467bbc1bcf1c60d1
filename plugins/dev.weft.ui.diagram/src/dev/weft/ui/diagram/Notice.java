package dev.weft.ui.diagram;

import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import dev.weft.ui.Tone;
import java.io.File;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** Two lines of plain text. Its height is fixed, so that the pictures never move under the pointer. */
public final class Notice {
    public static final int MARGIN = 8;

    private static final int LINES = 2;

    private final StyledText text;
    private Tone tone = Tone.PLAIN;

    public Notice(Composite parent, String name) {
        text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.MULTI);
        text.setCaret(null);
        // A theme would colour it as a field for typing.
        text.setData("org.eclipse.e4.ui.css.disabled", true);
        text.addListener(SWT.Paint, event -> {
            if (!text.getBackground().equals(parent.getBackground())) {
                text.setBackground(parent.getBackground());
                show(tone, text());
            }
        });
        text.setMargins(MARGIN, 2, MARGIN, 2);
        text.setFont(parent.getFont());
        text.setCursor(parent.getDisplay().getSystemCursor(SWT.CURSOR_ARROW));
        text.getAccessible().addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = name));
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(1, LINES * text.getLineHeight() + 4)
                .applyTo(text);
    }

    /** For the right end of a row. */
    void standAtTheEnd() {
        text.setAlignment(SWT.RIGHT);
    }

    public Control control() {
        return text;
    }

    public String text() {
        return text.getText();
    }

    /** An error, with its file's name and its line. */
    public void show(Diagnostic error) {
        Location place = error.location();
        String file = place.file().substring(place.file().lastIndexOf(File.separatorChar) + 1);
        show(Tone.BAD, file + ":" + place.line() + ": " + error.message());
    }

    public void show(Tone wanted, String message) {
        if (text.isDisposed()) {
            return;
        }
        tone = wanted;
        if (!message.equals(text())) {
            text.setText(message);
            boolean isCut = text.getLinePixel(text.getLineCount()) > text.getSize().y;
            // Even clearing a tooltip waits for the window system.
            if (isCut || text.getToolTipText() != null) {
                text.setToolTipText(isCut ? LegacyActionTools.escapeMnemonics(message) : null);
            }
        }
        text.setStyleRange(new StyleRange(0, message.length(), tone.on(text), null));
    }
}
