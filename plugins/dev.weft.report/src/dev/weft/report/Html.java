package dev.weft.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** Builds a page. Tags and classes are the program's own words; all text is escaped. */
final class Html {
    private final StringBuilder out = new StringBuilder();

    /** An element such as {@code td} or, with a class, {@code td.number}. */
    Html element(String selector, Runnable contents) {
        String[] parts = selector.split("\\.", 2);
        raw("<" + parts[0] + (parts.length > 1 ? " class=\"" + parts[1] + "\">" : ">"));
        contents.run();
        return raw("</" + parts[0] + ">");
    }

    Html element(String selector, String text) {
        return element(selector, () -> text(text));
    }

    /** The consumer adds the cells of one row. */
    <T> Html table(List<String> headings, Collection<T> rows, Consumer<T> cells) {
        return element("table", () -> {
            element("tr", () -> headings.forEach(heading -> element("th", heading)));
            rows.forEach(row -> element("tr", () -> cells.accept(row)).raw("\n"));
        });
    }

    Html text(String text) {
        return raw(Markup.escape(text));
    }

    /** A message, with what it has in backquotes as code. */
    Html message(String text) {
        String[] pieces = text.split("`", -1);
        if (pieces.length % 2 == 0) {
            return text(text);
        }
        for (int i = 0; i < pieces.length; i++) {
            raw(i % 2 == 0 ? Markup.escape(pieces[i]) : "<code>" + Markup.escape(pieces[i]) + "</code>");
        }
        return this;
    }

    Html raw(String markup) {
        out.append(markup);
        return this;
    }

    /** Writes what has been built, and forgets it. */
    void flush(Writer writer) throws IOException {
        writer.append(out);
        out.setLength(0);
    }
}
