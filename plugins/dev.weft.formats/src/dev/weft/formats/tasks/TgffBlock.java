package dev.weft.formats.tasks;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.Notation;
import dev.weft.engine.format.text.SourceText;
import dev.weft.engine.format.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What stands between {@code @LABEL NUMBER} and the closing brace in a TGFF file: a graph or a table.
 *
 * @param columns those that a comment starting with {@code type} names, in lower case
 * @param rows the words of each line; in a table, only of those below the columns' names
 */
record TgffBlock(Span header, String label, String number, List<String> columns, List<List<Span>> rows) {
    private static final Pattern WORD = Pattern.compile("[{}#]|[^\\s\\p{Z}\\u200B\\uFEFF{}#]+");

    static List<TgffBlock> allOf(SourceText source) {
        List<TgffBlock> blocks = new ArrayList<>();
        TgffBlock open = null;
        List<Span> header = List.of();
        String text = source.text();
        for (int start = 0; start < text.length(); ) {
            int end = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start);
            List<Span> line = WORD.matcher(text)
                    .region(start, end)
                    .results()
                    .map(word -> new Span(source, word.start(), word.end()))
                    .toList();
            start = end + 1;
            List<Span> words = until("#", line);
            if (open != null && words.isEmpty()) {
                open.noteComment(line);
            } else if (!words.isEmpty() && words.get(0).text().startsWith("@")) {
                refuseUnclosed(open);
                header = until("{", words);
            }
            if (until("{", words).size() < words.size()) {
                refuseUnclosed(open);
                open = opened(header, words.get(0));
                blocks.add(open);
                header = List.of();
                words = words.subList(until("{", words).size() + 1, words.size());
            }
            if (open != null) {
                List<Span> content = until("}", words);
                if (!content.isEmpty()) {
                    open.rows.add(content);
                }
                open = content.size() < words.size() ? null : open;
            } else if (!words.isEmpty() && (is(words.get(0), "TASK") || is(words.get(0), "ARC"))) {
                throw words.get(0).fault("this belongs in a block such as `@TASK_GRAPH 0 { ... }`");
            }
        }
        refuseUnclosed(open);
        return blocks;
    }

    private static List<Span> until(String mark, List<Span> words) {
        return words.stream().takeWhile(word -> !word.text().equals(mark)).toList();
    }

    private static TgffBlock opened(List<Span> header, Span place) {
        if (header.isEmpty()) {
            throw place.fault("a block starts with its label, as in `@TASK_GRAPH 0 {`");
        }
        return new TgffBlock(
                header.get(0),
                header.get(0).text().substring(1).toUpperCase(Locale.ROOT),
                header.size() > 1 ? header.get(1).text() : "0",
                new ArrayList<>(),
                new ArrayList<>());
    }

    private static void refuseUnclosed(TgffBlock open) {
        if (open != null) {
            throw open.header.fault("this block has no closing `}`");
        }
    }

    /** The rows above a table's header, or above its rule, are figures of the table as a whole. */
    private void noteComment(List<Span> line) {
        if (line.size() > 1 && columns.isEmpty()) {
            boolean isHeader = is(line.get(1), "type");
            if ((isHeader || line.get(1).text().startsWith("---"))
                    && rows.size() == 1
                    && Notation.isNumber(rows.get(0).get(0).text())) {
                rows.clear();
            }
            if (isHeader) {
                line.stream().skip(1).forEach(word -> columns.add(word.text().toLowerCase(Locale.ROOT)));
            }
        }
    }

    static boolean is(Span word, String keyword) {
        return word.text().equalsIgnoreCase(keyword);
    }

    /** TGFF lets its user choose the labels, so a graph is known by its tasks. */
    boolean isGraph() {
        return rows.stream().anyMatch(row -> is(row.get(0), "TASK") || is(row.get(0), "ARC"));
    }

    String title() {
        return Excerpts.quote("@" + label + " " + number);
    }
}
