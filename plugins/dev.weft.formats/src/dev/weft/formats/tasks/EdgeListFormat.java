package dev.weft.formats.tasks;

import dev.weft.engine.format.SourceFormat;
import dev.weft.engine.format.Translation;
import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.Notation;
import dev.weft.engine.format.text.NotationChoice;
import dev.weft.engine.format.text.Rows;
import dev.weft.engine.format.text.SourceText;
import dev.weft.engine.format.text.Span;
import dev.weft.formats.LineIndex;
import dev.weft.kernel.graph.TaskGraph;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a graph of cores from a table with a row for each edge. */
public final class EdgeListFormat implements SourceFormat {
    /** A spreadsheet may give a core's number decimals. */
    private static final Pattern WHOLE = Pattern.compile("(\\d{1,9})(?:[.,]0{1,2})?");

    @Override
    public List<String> extensions() {
        return List.of("csv", "tsv");
    }

    @Override
    public Translation translate(Path file, Diagnostics warnings) throws IOException {
        SourceText source = new SourceText(file.toString(), TextFiles.read(file));
        LineIndex lines = new LineIndex(source);
        EdgeColumns columns = EdgeColumns.of(source);
        NotationChoice choice = new NotationChoice(columns.separator());
        List<List<Span>> edges = new ArrayList<>();
        Map<String, Location> cores = new LinkedHashMap<>();
        for (Span row : new Rows(source, columns.start())) {
            TaskGraph.requireRoom(edges.size(), TaskGraph.MAX_FLOWS, "edges", lines.locate(row.start(), row.end()));
            List<Span> cells = columns.edge(row);
            edges.add(cells);
            for (Span end : List.of(cells.get(columns.source()), cells.get(columns.target()))) {
                cores.putIfAbsent(nameIn(end), lines.locate(end.start(), end.end()));
            }
            if (columns.weight() != EdgeColumns.NONE) {
                choice.check(cells.get(columns.weight()), "; a weight is a bare number");
            }
        }
        if (edges.isEmpty()) {
            throw source.fault(0, 0, "the file has no edges below its header");
        }
        warnOfLookAlikes(cores, warnings);
        Notation notation = choice.result();
        TaskText text = new TaskText(file);
        inOrder(cores.keySet()).forEach(name -> text.node(name, TaskGraph.CORE, cores.get(name)));
        text.gap();
        for (List<Span> cells : edges) {
            boolean isWeighed = columns.weight() != EdgeColumns.NONE;
            Span place = cells.get(isWeighed ? columns.weight() : columns.source());
            text.edge(
                    nameIn(cells.get(columns.source())),
                    nameIn(cells.get(columns.target())),
                    isWeighed ? notation.parse(place.text()) : 1,
                    lines.locate(place.start(), place.end()));
        }
        return text.finish();
    }

    /** A slip in a name would otherwise add a core in silence. */
    private static void warnOfLookAlikes(Map<String, Location> cores, Diagnostics warnings) {
        Map<String, String> byLook = new HashMap<>();
        cores.forEach((name, place) -> {
            String earlier = byLook.putIfAbsent(
                    Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT), name);
            if (earlier != null) {
                warnings.warning(
                        place, Excerpts.quote(name) + " and " + Excerpts.quote(earlier) + " are taken as two cores");
            }
        });
    }

    private static String nameIn(Span cell) {
        Matcher whole = WHOLE.matcher(cell.text());
        return whole.matches() ? whole.group(1) : cell.text().replace("\"\"", "\"");
    }

    /** By their numbers if all have one, and otherwise as they appear. */
    private static List<String> inOrder(Set<String> names) {
        boolean areNumbers = names.stream().allMatch(WHOLE.asMatchPredicate());
        return areNumbers
                ? names.stream()
                        .sorted(Comparator.comparingInt(Integer::parseInt))
                        .toList()
                : List.copyOf(names);
    }
}
