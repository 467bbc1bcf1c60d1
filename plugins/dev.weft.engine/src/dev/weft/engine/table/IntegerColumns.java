package dev.weft.engine.table;

import dev.weft.engine.family.TextSource;
import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.Notation;
import dev.weft.engine.format.text.NotationChoice;
import dev.weft.engine.format.text.SourceText;
import dev.weft.engine.format.text.Span;
import java.util.List;

/** The named columns of a CSV file that hold whole numbers. Every fault is a located {@code ModelException}. */
public final class IntegerColumns {
    /** Each cell takes tens of bytes while the file is read. */
    private static final int MAX_CHARACTERS = 1 << 23;

    private final Sheet sheet;
    private final Notation notation;

    /** The names are those that the file may have. */
    public IntegerColumns(TextSource.Text file, List<String> names) {
        SourceText source = new SourceText(file.file(), file.contents());
        if (file.contents().length() > MAX_CHARACTERS) {
            throw source.fault(0, 0, "such a table has at most " + MAX_CHARACTERS + " characters");
        }
        sheet = Sheet.of(source, names);
        NotationChoice choice = new NotationChoice(sheet.header().separator());
        names.stream()
                .filter(this::has)
                .flatMap(name -> sheet.column(name).stream())
                .forEach(cell -> choice.check(cell, ""));
        notation = choice.result();
    }

    public int rows() {
        return sheet.rows().size();
    }

    public boolean has(String name) {
        return sheet.header().lack(name).isEmpty();
    }

    public int[] column(String name, int least, int most) {
        return sheet.column(name).stream()
                .mapToInt(cell -> value(cell, name, least, most))
                .toArray();
    }

    private int value(Span cell, String name, int least, int most) {
        if (notation.parse(cell.text()) instanceof Long number && number >= least && number <= most) {
            return number.intValue();
        }
        throw cell.fault(Excerpts.quote(name) + " must be an integer from " + least + " to " + most + ", but is "
                + Excerpts.quote(cell.text()));
    }
}
