package dev.weft.formats.text;

import dev.weft.engine.format.DataFormat;
import dev.weft.engine.format.NumberTable;
import dev.weft.engine.format.text.Notation;
import dev.weft.engine.format.text.Rows;
import dev.weft.engine.format.text.Separator;
import dev.weft.engine.format.text.SourceText;
import dev.weft.engine.format.text.Span;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads numbers that are separated by commas, semicolons or blanks, as spreadsheets and scripts save them. */
public final class TextDataFormat implements DataFormat {
    @Override
    public List<String> extensions() {
        return List.of("csv", "tsv", "txt");
    }

    @Override
    public boolean isFallback() {
        return true;
    }

    @Override
    public NumberTable read(Path file, List<Integer> wanted) throws IOException {
        SourceText source = new SourceText(file.toString(), TextFiles.read(file));
        Span first = firstNumericRow(source);
        Rows rows = new Rows(source, first.start());
        Separator separator = Separator.of(rows);
        if (separator == Separator.COMMA && !namesSeveralColumns(first) && fitsWithDecimalCommas(rows, wanted)) {
            separator = Separator.BLANKS;
        }
        int width = separator.count(first);
        for (Span row : new Rows(source, 0)) {
            if (row.start() == first.start()) {
                break;
            }
            Headings.check(row, separator, width);
        }
        return TableReader.read(rows, separator);
    }

    private static Span firstNumericRow(SourceText source) {
        for (Span row : new Rows(source, 0)) {
            if (Headings.looksNumeric(row)) {
                return row;
            }
        }
        throw source.fault(0, 0, "the file has no row of numbers");
    }

    /** Whether the row above the first numbers is a header like {@code time,value}. */
    private static boolean namesSeveralColumns(Span first) {
        boolean several = false;
        for (Span row : new Rows(first.source(), 0)) {
            if (row.start() == first.start()) {
                break;
            }
            int[] cells = {0};
            Separator.COMMA.split(row, cell -> cells[0]++);
            several = cells[0] > 1;
        }
        return several;
    }

    /** Rows like {@code 1,5} are two columns, unless only one column of fractions has the wanted size. */
    private static boolean fitsWithDecimalCommas(Rows rows, List<Integer> wanted) {
        double wantedSize = wanted.stream().mapToDouble(Integer::doubleValue).reduce(1, (a, b) -> a * b);
        int count = 0;
        for (Span row : rows) {
            String text = row.trimmed().text();
            if (text.startsWith(",") || text.endsWith(",") || !Notation.COMMA.accepts(text)) {
                return false;
            }
            count++;
        }
        return count == wantedSize;
    }
}
