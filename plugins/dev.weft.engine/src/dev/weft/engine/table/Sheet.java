package dev.weft.engine.table;

import dev.weft.engine.format.text.Separator;
import dev.weft.engine.format.text.SourceText;
import dev.weft.engine.format.text.Span;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.TextFiles;
import dev.weft.model.source.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The cells of a CSV file under its header, without empty rows, comments and repeats of the header. */
record Sheet(Header header, List<List<Span>> rows) {
    /** The names help to find the header. */
    static Sheet read(Path file, List<String> knobs, List<String> objectives) {
        return of(
                new SourceText(file.toString(), textOf(file)),
                Stream.concat(knobs.stream(), objectives.stream()).toList());
    }

    static Sheet of(SourceText source, List<String> names) {
        Header line = Header.find(source, names);
        Separator separator = line.separator();
        Header header = Header.of(row(source, line.row().start()), separator);
        int width = header.width();
        List<List<Span>> rows = new ArrayList<>();
        int start = header.row().end() + 1;
        while (start < source.text().length()) {
            Span first = line(source, start);
            boolean comment = isComment(first, separator, width);
            Span row = comment ? first : row(source, start);
            List<Span> cells = cells(row, separator);
            if (!comment && !cells.stream().allMatch(Span::isEmpty) && !repeats(header, row)) {
                checkWidth(row, cells, header, width);
                rows.add(cells);
            }
            start = row.end() + 1;
        }
        if (rows.isEmpty()) {
            throw header.row().trimmed().fault("the table has no rows below this header");
        }
        return new Sheet(header, rows);
    }

    private static String textOf(Path file) {
        try {
            return TextFiles.read(file);
        } catch (IOException e) {
            throw new ModelException(Location.startOf(file.toString()), "cannot read the table: " + Wording.reason(e));
        }
    }

    /** A row may start with a cell like {@code #1} or {@code #N/A}. */
    private static boolean isComment(Span line, Separator separator, int width) {
        String text = line.trimmed().text();
        return text.startsWith("#") && cells(line, separator).size() < (text.startsWith("# ") ? width : 2);
    }

    private static boolean repeats(Header header, Span row) {
        return row.trimmed().text().equals(header.row().trimmed().text());
    }

    private static void checkWidth(Span row, List<Span> cells, Header header, int width) {
        boolean overflows = cells.stream().skip(header.names().size()).anyMatch(cell -> !cell.isEmpty());
        if (cells.size() < width || overflows) {
            String cure = !overflows
                    ? "; if it is a note, start it with #"
                    : header.separator() == Separator.COMMA ? "; put a cell that has a comma in quotes" : "";
            throw row.trimmed()
                    .fault("this row has " + Wording.count(cells.size(), "cell") + ", but the header has " + width
                            + cure);
        }
    }

    static Span line(SourceText source, int start) {
        int end = source.text().indexOf('\n', start);
        return new Span(source, start, end < 0 ? source.text().length() : end);
    }

    /** A line, and further ones while a quoted cell is open. */
    private static Span row(SourceText source, int start) {
        String text = source.text();
        int opening = -1;
        int end = start;
        for (; end < text.length() && (opening >= 0 || text.charAt(end) != '\n'); end++) {
            if (text.charAt(end) == '"') {
                // Two stray quotes would otherwise swallow the rows between them.
                if (opening < 0 && end > start && ",;|\t \"".indexOf(text.charAt(end - 1)) < 0) {
                    throw source.fault(
                            end, end + 1, "a quote inside a cell must be doubled, and the cell put in quotes");
                }
                opening = opening < 0 ? end : -1;
            }
        }
        if (opening >= 0) {
            throw source.fault(opening, opening + 1, "this quote is never closed");
        }
        return new Span(source, start, end);
    }

    static List<Span> cells(Span row, Separator separator) {
        List<Span> cells = new ArrayList<>();
        separator.split(separator == Separator.BLANKS ? row.trimmed() : row, cells::add);
        return cells;
    }

    static String text(Span cell) {
        return cell.text().replace("\"\"", "\"");
    }

    List<Span> column(String name) {
        int column = header.column(name);
        return rows.stream().map(row -> row.get(column)).toList();
    }
}
