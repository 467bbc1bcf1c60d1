package dev.weft.engine.table;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.Notation;
import dev.weft.engine.format.text.Separator;
import dev.weft.engine.format.text.SourceText;
import dev.weft.engine.format.text.Span;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The row that names a table's columns. Whatever stands above it is a title. */
record Header(Span row, Separator separator, List<String> names) {
    private static final String KNOB_PREFIX = "knob_";
    private static final int MAX_TITLE_LINES = 200;
    private static final List<Separator> SEPARATORS =
            List.of(Separator.COMMA, Separator.SEMICOLON, Separator.TAB, Separator.BAR, Separator.BLANKS);

    static Header of(Span row, Separator separator) {
        List<String> names = new ArrayList<>();
        // Scripts often write the header as a comment.
        separator.split(row, cell -> names.add(Sheet.text(cell).replaceFirst("^# *(?=.)", "")));
        return new Header(row, separator, names);
    }

    /** The line and separator that give the most of the wanted names, and among those the most words. */
    static Header find(SourceText source, List<String> wanted) {
        Comparator<Header> fitness = Comparator.<Header>comparingLong(header -> header.matches(wanted))
                .thenComparing(header -> header.separator() != Separator.BLANKS)
                .thenComparingLong(header -> header.count(Header::isKnob))
                .thenComparingLong(
                        header -> header.count(name -> !name.isEmpty() && Character.isLetter(name.charAt(0))));
        Header best = null;
        int start = 0;
        for (int line = 0; line < MAX_TITLE_LINES && start < source.text().length(); line++) {
            Span row = Sheet.line(source, start);
            for (Separator separator : SEPARATORS) {
                Header header = of(row, separator);
                best = best == null || fitness.compare(header, best) > 0 ? header : best;
            }
            start = row.end() + 1;
        }
        if (best == null || best.count(name -> !name.isEmpty() && !Notation.isNumber(name)) == 0) {
            throw source.fault(0, 0, "the file has no header; its first row must name the columns");
        }
        return best;
    }

    private long matches(List<String> wanted) {
        return wanted.stream().filter(name -> count(name::equalsIgnoreCase) > 0).count();
    }

    private long count(Predicate<String> test) {
        return names.stream().filter(test).count();
    }

    private static boolean isKnob(String name) {
        return name.regionMatches(true, 0, KNOB_PREFIX, 0, KNOB_PREFIX.length());
    }

    /** The knobs that the user has named, as the header spells them, or else the columns named {@code knob_*}. */
    List<String> knobs(List<String> named) {
        List<String> knobs =
                named.isEmpty() ? names.stream().filter(Header::isKnob).toList() : named;
        if (knobs.isEmpty()) {
            throw row.trimmed()
                    .fault("no column is named `knob_*`; name the columns to vary with `--vary`,"
                            + " or in a study with `knobs = [...];`");
        }
        return knobs.stream().map(this::column).distinct().map(names::get).toList();
    }

    /** How many cells a row needs: up to the last column with a name. */
    int width() {
        return IntStream.range(0, names.size())
                .filter(column -> !names.get(column).isEmpty())
                .map(column -> column + 1)
                .reduce(0, Math::max);
    }

    /** Why a name is not that of a column, to follow the table's own name; empty if it is. */
    Optional<String> lack(String name) {
        List<String> known = names.stream()
                .filter(other -> !other.isEmpty())
                .map(Excerpts::shorten)
                .toList();
        return count(name::equalsIgnoreCase) > 0
                ? Optional.empty()
                : Optional.of("has no column " + Excerpts.quote(name) + Wording.hint(name, known));
    }

    /** The one column with a name, in another letter case if need be. */
    int column(String name) {
        lack(name).ifPresent(lack -> {
            throw row.trimmed().fault("the table " + lack);
        });
        Predicate<String> test = names.contains(name) ? name::equals : name::equalsIgnoreCase;
        int[] found = IntStream.range(0, names.size())
                .filter(column -> test.test(names.get(column)))
                .toArray();
        if (found.length > 1) {
            throw Sheet.cells(row, separator)
                    .get(found[1])
                    .fault("two columns are named " + Excerpts.quote(name) + "; rename one");
        }
        return found[0];
    }
}
