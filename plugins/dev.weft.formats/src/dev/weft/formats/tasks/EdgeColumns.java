package dev.weft.formats.tasks;

import dev.weft.engine.format.text.Notation;
import dev.weft.engine.format.text.Rows;
import dev.weft.engine.format.text.Separator;
import dev.weft.engine.format.text.SourceText;
import dev.weft.engine.format.text.Span;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where the rows of an edge list have their ends and their weight.
 *
 * @param weight {@link #NONE} if all edges weigh 1
 * @param width the most cells that a row may fill
 * @param start the offset of the first edge
 */
record EdgeColumns(Separator separator, int source, int target, int weight, int width, int start) {
    static final int NONE = -1;
    private static final int MAX_TITLE_LINES = 200;
    private static final Pattern SOURCE = name("source|src|from|sender|u");
    private static final Pattern TARGET = name("target|dst|dest|destination|to|receiver|sink|v");
    private static final Pattern WEIGHT = name("weight|bandwidth|bw|volume|traffic|rate|size|cost|w");

    /** A name may go on with a unit or a noun, as in {@code bandwidth (MB/s)} or {@code source_core}. */
    private static Pattern name(String choices) {
        return Pattern.compile("(?is)(?:" + choices + ")(?:[ _(\\[].*|core|task|node|id)?");
    }

    static EdgeColumns of(SourceText text) {
        List<Span> rows = new ArrayList<>();
        for (Iterator<Span> all = new Rows(text, 0).iterator(); all.hasNext() && rows.size() < MAX_TITLE_LINES; ) {
            rows.add(all.next());
        }
        for (Span row : rows) {
            for (Separator separator : Separator.values()) {
                List<Span> cells = cells(row, separator);
                if (find(cells, SOURCE) != NONE && find(cells, TARGET) != NONE) {
                    Optional<EdgeColumns> named = named(row, separator, cells);
                    if (named.isPresent()) {
                        return named.get();
                    }
                }
            }
        }
        return positional(text, rows);
    }

    /** Empty if the row is a title or an edge that happens to have such words. */
    private static Optional<EdgeColumns> named(Span row, Separator separator, List<Span> cells) {
        int source = find(cells, SOURCE);
        int target = find(cells, TARGET);
        Iterator<Span> below = new Rows(row.source(), row.end()).iterator();
        if (cells.stream().anyMatch(cell -> Notation.isNumber(cell.text()))
                || below.hasNext() && cells(below.next(), separator).size() <= Math.max(source, target)) {
            return Optional.empty();
        }
        int weight = find(cells, WEIGHT);
        int[] others = IntStream.range(0, cells.size())
                .filter(column -> column != source
                        && column != target
                        && !cells.get(column).isEmpty())
                .toArray();
        if (weight == NONE && others.length > 1) {
            throw row.trimmed().fault("it is not clear which column has the weights; name it `weight`");
        }
        return Optional.of(new EdgeColumns(
                separator,
                source,
                target,
                weight == NONE && others.length == 1 ? others[0] : weight,
                cells.size(),
                row.end()));
    }

    /** Source, target and perhaps weight, below at most one row of names that mean nothing to Weft. */
    private static EdgeColumns positional(SourceText text, List<Span> rows) {
        if (rows.isEmpty()) {
            throw text.fault(0, 0, "the file has no edges; each row is `source,target,weight`");
        }
        Span first = rows.get(0);
        Separator separator = Separator.of(new Rows(text, 0));
        int width = separator.count(first);
        if (width < 2 || width > 3) {
            throw first.trimmed()
                    .fault("this row has " + Wording.count(width, "cell")
                            + ", but an edge is `source,target,weight`; a header with these names may have more"
                            + " columns, and a title starts with #");
        }
        List<Span> names = cells(first, separator);
        if (width == 2
                && !hasNumber(first, separator)
                && find(names, WEIGHT) != NONE
                && names.get(find(names, WEIGHT)).text().length() > 1) {
            throw first.trimmed().fault("this header names a weight, so it needs a `source` and a `target` beside it");
        }
        boolean isHeader = rows.size() > 1
                && !hasNumber(first, separator)
                && (width == 3
                        || cells(rows.get(1), separator).stream().allMatch(cell -> Notation.isNumber(cell.text())));
        return new EdgeColumns(separator, 0, 1, width == 3 ? 2 : NONE, width, isHeader ? first.end() : first.start());
    }

    private static boolean hasNumber(Span row, Separator separator) {
        return cells(row, separator).stream().anyMatch(cell -> Notation.isNumber(cell.text()));
    }

    private static int find(List<Span> cells, Pattern name) {
        return IntStream.range(0, cells.size())
                .filter(column -> name.matcher(cells.get(column).text()).matches())
                .findFirst()
                .orElse(NONE);
    }

    static List<Span> cells(Span row, Separator separator) {
        List<Span> cells = new ArrayList<>();
        separator.split(row, cells::add);
        return cells;
    }

    /** The cells of an edge, which has all that it needs and no more. */
    List<Span> edge(Span row) {
        List<Span> cells = cells(row, separator);
        if (cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
            throw row.trimmed()
                    .fault("this row has more than " + Wording.count(width, "cell")
                            + (separator == Separator.COMMA ? "; put a cell that has a comma in quotes" : ""));
        }
        for (int column : new int[] {source, target, weight}) {
            if (column != NONE && (column >= cells.size() || cells.get(column).isEmpty())) {
                throw row.trimmed()
                        .fault("this row has no "
                                + (column == source ? "source" : column == target ? "target" : "weight")
                                + "; if it is a note, start it with #");
            }
        }
        return cells;
    }
}
