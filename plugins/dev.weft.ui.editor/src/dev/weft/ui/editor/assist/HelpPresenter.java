package dev.weft.ui.editor.assist;

import dev.weft.dsl.ide.Highlight;
import dev.weft.ui.editor.Looks;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.AbstractReusableInformationControlCreator;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Drawable;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;

/**
 * Lays out help without a browser. It takes paragraphs with code in backticks, wraps them, and gives code the
 * editor's font and colours.
 */
final class HelpPresenter
        implements DefaultInformationControl.IInformationPresenter,
                DefaultInformationControl.IInformationPresenterExtension {
    static final IInformationControlCreator POPUP = new AbstractReusableInformationControlCreator() {
        @Override
        protected IInformationControl doCreateInformationControl(Shell parent) {
            return new HelpPopup(parent);
        }
    };

    private static final int MOST_COLUMNS = 80;
    private static final int LEAST_COLUMNS = 20;
    /** Holds a short piece of code on one line. */
    private static final char GLUE = '\u00A0';

    private static final Pattern CODE = Pattern.compile("`([^`]*)`");

    /** The platform's popup has no padding, and on GTK no edge that sets it off from the editor. */
    private static final class HelpPopup extends DefaultInformationControl {
        private static final int PADDING = 6;

        HelpPopup(Shell parent) {
            super(parent, (String) null, new HelpPresenter());
        }

        @Override
        protected void createContent(Composite parent) {
            super.createContent(parent);
            StyledText text = (StyledText) parent.getChildren()[0];
            text.setMargins(PADDING, PADDING, PADDING, PADDING);
            text.addListener(SWT.Paint, event -> {
                event.gc.setForeground(text.getForeground());
                event.gc.setAlpha(90);
                event.gc.drawRectangle(0, 0, text.getClientArea().width - 1, text.getClientArea().height - 1);
            });
        }
    }

    @Override
    public String updatePresentation(Drawable drawable, String help, TextPresentation styles, int width, int height) {
        Font font = JFaceResources.getTextFont();
        GC gc = new GC(drawable);
        gc.setFont(font);
        int columns = Math.max(
                LEAST_COLUMNS,
                Math.min(MOST_COLUMNS, (int) (width / gc.getFontMetrics().getAverageCharacterWidth()) - 2));
        gc.dispose();
        StringBuilder plain = new StringBuilder();
        Matcher code = CODE.matcher(wrap(help, columns));
        while (code.find()) {
            code.appendReplacement(plain, "$1");
            int start = plain.length() - code.group(1).length();
            int position = start;
            for (Highlight highlight : Highlight.of(code.group(1))) {
                add(styles, new StyleRange(position, start + highlight.span().start() - position, null, null), font);
                position = start + highlight.span().end();
                add(styles, Looks.style(start + highlight.span().start(), position, highlight.style()), font);
            }
            add(styles, new StyleRange(position, plain.length() - position, null, null), font);
        }
        return code.appendTail(plain).toString();
    }

    private static void add(TextPresentation styles, StyleRange range, Font font) {
        if (range.length > 0) {
            range.font = range.fontStyle == SWT.BOLD
                    ? JFaceResources.getFontRegistry().getBold(JFaceResources.TEXT_FONT)
                    : font;
            styles.addStyleRange(range);
        }
    }

    private static String wrap(String help, int columns) {
        String glued = CODE.matcher(help)
                .replaceAll(code -> Matcher.quoteReplacement(
                        code.group().length() > columns / 2
                                ? code.group()
                                : code.group().replace(' ', GLUE)));
        return glued.lines()
                .map(line -> line.replaceAll("(?=.{" + (columns + 1) + "})(.{1," + columns + "}) +", "$1\n"))
                .collect(Collectors.joining("\n"))
                .replace(GLUE, ' ');
    }

    @Deprecated
    @Override
    public String updatePresentation(Display display, String help, TextPresentation styles, int width, int height) {
        return updatePresentation((Drawable) display, help, styles, width, height);
    }
}
