package dev.weft.engine.format.text;

import java.util.function.Consumer;

/** What stands between the cells of a row. */
public enum Separator {
    SEMICOLON(";"),
    BAR("|"),
    COMMA(","),
    TAB("\t"),
    BLANKS(" \t\f\u000B");

    private final String characters;

    Separator(String characters) {
        this.characters = characters;
    }

    /** Goes by the punctuation outside quotes. Rows such as {@code 1,5} give COMMA, and may need a second look. */
    public static Separator of(Rows rows) {
        boolean commas = false;
        boolean looseCommas = false;
        boolean innerBlanks = false;
        for (Span line : rows) {
            Span row = line.trimmed();
            boolean quoted = false;
            for (int i = row.start(); i < row.end(); i++) {
                char c = row.charAt(i);
                quoted ^= c == '"';
                if (quoted) {
                    continue;
                }
                if (SEMICOLON.matches(c) || BAR.matches(c)) {
                    return SEMICOLON.matches(c) ? SEMICOLON : BAR;
                }
                innerBlanks |= BLANKS.matches(c);
                commas |= c == ',';
                looseCommas |= c == ',' && !isBetweenDigits(row, i);
            }
        }
        return looseCommas || commas && !innerBlanks ? COMMA : BLANKS;
    }

    private static boolean isBetweenDigits(Span row, int offset) {
        return offset > row.start()
                && offset + 1 < row.end()
                && Character.isDigit(row.charAt(offset - 1))
                && Character.isDigit(row.charAt(offset + 1));
    }

    private boolean matches(char c) {
        return characters.indexOf(c) >= 0;
    }

    /** Passes on the content of each cell. Only a run of blanks makes no empty cells. */
    public void split(Span row, Consumer<Span> cells) {
        int start = row.start();
        boolean quoted = false;
        for (int i = start; i <= row.end(); i++) {
            if (i == row.end() || !quoted && matches(row.charAt(i))) {
                Span cell = row.part(start, i).trimmed();
                if (this != BLANKS || !cell.isEmpty()) {
                    cells.accept(cell.unquoted());
                }
                start = i + 1;
            } else {
                quoted ^= row.charAt(i) == '"';
            }
        }
    }

    /** The number of cells that are not empty. */
    public int count(Span row) {
        int[] count = {0};
        split(row, cell -> count[0] += cell.isEmpty() ? 0 : 1);
        return count[0];
    }
}
