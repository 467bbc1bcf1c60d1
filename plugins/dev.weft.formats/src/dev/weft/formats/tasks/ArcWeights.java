package dev.weft.formats.tasks;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.Notation;
import dev.weft.engine.format.text.Span;
import dev.weft.formats.LineIndex;
import dev.weft.model.source.Diagnostics;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the types of a TGFF file's arcs weigh. */
final class ArcWeights {
    private static final Pattern QUANTITIES = Pattern.compile(".*(?:QUANT|DATASIZE).*");
    private static final Pattern OF_ARCS = Pattern.compile("(?:COMM|TRANS|ARC|EDGE).*");
    private static final Pattern AMOUNT = Pattern.compile(".*(?:quant|size|volume|bandwidth|weight|bits|bytes).*");
    private static final Set<String> NO_FIGURE = Set.of("type", "version", "valid");

    private final Optional<TgffBlock> table;
    private final Map<Double, Number> byType = new HashMap<>();

    private ArcWeights(Optional<TgffBlock> table) {
        this.table = table;
    }

    /** Warns wherever it has had to choose. */
    static ArcWeights of(List<TgffBlock> blocks, LineIndex lines, Diagnostics warnings) {
        List<TgffBlock> quantities = labelled(blocks, QUANTITIES);
        List<TgffBlock> tables = quantities.isEmpty() ? labelled(blocks, OF_ARCS) : quantities;
        ArcWeights weights = new ArcWeights(tables.stream().findFirst());
        if (tables.isEmpty()) {
            warnings.warning(
                    lines.locate(0, 0),
                    "no table such as `@COMMUN_QUANT` gives the arcs' weights, so each arc's TYPE is its weight");
            return weights;
        }
        TgffBlock table = tables.get(0);
        List<String> columns = table.columns();
        int[] figures = IntStream.range(0, columns.size())
                .filter(column -> !NO_FIGURE.contains(columns.get(column)))
                .toArray();
        int column = Arrays.stream(figures)
                .filter(each -> AMOUNT.matcher(columns.get(each)).matches())
                .findFirst()
                .orElse(figures.length == 0 ? 1 : figures[0]);
        if (tables.size() > 1 || figures.length > 1) {
            warnings.warning(
                    lines.locate(table.header().start(), table.header().end()),
                    "the arcs' weights are taken from column " + (column + 1) + " of " + table.title()
                            + "; for others, put them in a table `@COMMUN_QUANT 0`");
        }
        for (List<Span> row : table.rows()) {
            if (row.size() <= column) {
                throw row.get(0).fault("this row has no weight in column " + (column + 1));
            }
            weights.byType.putIfAbsent(number(row.get(0)).doubleValue(), number(row.get(column)));
        }
        return weights;
    }

    private static List<TgffBlock> labelled(List<TgffBlock> blocks, Pattern label) {
        return blocks.stream()
                .filter(block -> label.matcher(block.label()).matches() && !block.isGraph())
                .toList();
    }

    private static Number number(Span word) {
        if (word.text().contains(",") || !Notation.POINT.accepts(word.text())) {
            throw word.fault(Excerpts.quote(word.text()) + " is not a number such as `12` or `1.5E3`");
        }
        return Notation.POINT.parse(word.text());
    }

    Number of(Span type) {
        Number number = number(type);
        Number weight = table.isEmpty() ? number : byType.get(number.doubleValue());
        if (weight == null) {
            throw type.fault(table.orElseThrow().title() + " has no row for the type " + Excerpts.quote(type.text()));
        }
        return weight;
    }
}
