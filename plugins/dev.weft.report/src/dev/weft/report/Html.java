package dev.weft.report;

import dev.weft.report.scene.Scene;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** Builds a page. Tags and classes are the program's own words; all text is escaped. */
final class Html {
    private final StringBuilder out = new StringBuilder();

    /** The selectors of the cells of the latest row. */
    private final List<String> row = new ArrayList<>();

    /** An element such as {@code td} or, with a class, {@code td.number}. */
    Html element(String selector, Runnable contents) {
        String[] parts = selector.split("\\.", 2);
        if (parts[0].equals("tr")) {
            row.clear();
        } else if (parts[0].equals("td")) {
            row.add(selector);
        }
        raw("<" + parts[0] + (parts.length > 1 ? " class=\"" + parts[1] + "\">" : ">"));
        contents.run();
        return raw("</" + parts[0] + ">");
    }

    Html element(String selector, String text) {
        return element(selector, () -> text(text));
    }

    /** The consumer adds the cells of one row. A heading over numbers is aligned like them. */
    <T> Html table(List<String> headings, Collection<T> rows, Consumer<T> cells) {
        return element("table", () -> {
            int top = out.length();
            rows.forEach(each -> element("tr", () -> cells.accept(each)).raw("\n"));
            Html head = new Html();
            for (int column = 0; column < headings.size(); column++) {
                boolean isNumber = column < row.size() && row.get(column).equals("td.number");
                head.element(isNumber ? "th.number" : "th", headings.get(column));
            }
            out.insert(top, "<tr>" + head.out + "</tr>");
        });
    }

    Html figure(String title, Scene scene) {
        return element(
                "figure", () -> element("figcaption", title).element("div.frame", () -> raw(Svg.of(scene, title))));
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
