package dev.weft.formats.text;

import dev.weft.engine.format.NumberTable;
import dev.weft.engine.format.text.Notation;
import dev.weft.engine.format.text.NotationChoice;
import dev.weft.engine.format.text.Rows;
import dev.weft.engine.format.text.Separator;
import dev.weft.engine.format.text.SourceText;
import dev.weft.engine.format.text.Span;
import dev.weft.model.source.Location;
import java.util.List;

/** Collects the numbers of the rows under a table's headings, once the separator is known. */
final class TableReader {
    static final int MAX_NUMBERS = 1 << 24;

    private static final String EMPTY_CELL = "this cell is empty; write a number in it";

    /** Only offsets are kept, which take a fraction of the memory of parsed numbers. */
    private record Cells(SourceText source, int[] starts, int[] ends, Notation notation, List<Integer> shape)
            implements NumberTable {
        @Override
        public int size() {
            return starts.length;
        }

        @Override
        public Number get(int index) {
            return notation.parse(source.text().substring(starts[index], ends[index]));
        }

        @Override
        public Location locate(int index) {
            return source.locate(starts[index], ends[index]);
        }
    }

    private final Rows rows;
    private final Separator separator;
    private final NotationChoice notation;
    private final int[] starts;
    private final int[] ends;
    private int size;
    private int rowCount;
    private int width;
    private boolean ragged;

    /** The first cell of the first row, and how many columns that row leaves empty before its numbers. */
    private Span corner;

    private int margin;

    /** In the current row: where its numbers start in the table, and the empty cells since the last number. */
    private int rowStart;

    private int gap;
    private Span firstOfGap;

    private TableReader(Rows rows, Separator separator) {
        this.rows = rows;
        this.separator = separator;
        this.notation = new NotationChoice(separator);
        this.starts = new int[count(rows, separator)];
        this.ends = new int[starts.length];
    }

    static NumberTable read(Rows rows, Separator separator) {
        return new TableReader(rows, separator).read();
    }

    static int count(Rows rows, Separator separator) {
        int count = 0;
        for (Span row : rows) {
            count += separator.count(row);
            if (count > MAX_NUMBERS) {
                throw row.fault("the file has more than " + MAX_NUMBERS + " numbers, which is the limit");
            }
        }
        return count;
    }

    private NumberTable read() {
        for (Span row : rows) {
            rowStart = size;
            gap = 0;
            separator.split(row, this::add);
            width = rowCount == 0 ? size : width;
            ragged |= size - rowStart != width;
            rowCount++;
        }
        if (ragged && separator == Separator.BLANKS) {
            refuseGapBetweenTabs();
        }
        List<Integer> shape = ragged || rowCount == 1 || width == 1 ? List.of(size) : List.of(rowCount, width);
        return new Cells(rows.source(), starts, ends, notation.result(), shape);
    }

    private void add(Span cell) {
        corner = corner == null ? cell : corner;
        if (cell.isEmpty()) {
            firstOfGap = gap++ == 0 ? cell : firstOfGap;
            return;
        }
        margin = size == 0 ? gap : margin;
        int expectedGap = size == rowStart ? margin : 0;
        if (gap != expectedGap) {
            throw (gap > expectedGap ? firstOfGap : corner).fault(EMPTY_CELL);
        }
        gap = 0;
        notation.check(cell, rowCount == 0 ? Headings.HINT : "");
        starts[size] = cell.start();
        ends[size++] = cell.end();
    }

    /** Two tabs in a row only align the columns, unless they leave rows of unequal length. */
    private void refuseGapBetweenTabs() {
        for (Span line : rows) {
            Span row = line.trimmed();
            int offset = row.text().indexOf("\t\t");
            if (offset >= 0) {
                int cell = row.start() + offset + 1;
                throw row.part(cell, cell).fault(EMPTY_CELL);
            }
        }
    }
}
