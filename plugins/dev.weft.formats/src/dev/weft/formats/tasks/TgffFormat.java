package dev.weft.formats.tasks;

import dev.weft.engine.format.SourceFormat;
import dev.weft.engine.format.Spelling;
import dev.weft.engine.format.Translation;
import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.SourceText;
import dev.weft.engine.format.text.Span;
import dev.weft.formats.LineIndex;
import dev.weft.kernel.graph.TaskGraph;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.TextFiles;
import dev.weft.model.source.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Reads the output of TGFF, "Task Graphs For Free". Each of its graphs becomes one application. */
public final class TgffFormat implements SourceFormat {
    private static final Set<String> PASSED_OVER =
            Set.of("PERIOD", "APERIODIC", "DEADLINE", "HARD_DEADLINE", "SOFT_DEADLINE");

    @Override
    public List<String> extensions() {
        return List.of("tgff");
    }

    @Override
    public Translation translate(Path file, Diagnostics warnings) throws IOException {
        SourceText source = new SourceText(file.toString(), TextFiles.read(file));
        LineIndex lines = new LineIndex(source);
        List<TgffBlock> blocks = TgffBlock.allOf(source);
        List<TgffBlock> graphs = blocks.stream().filter(TgffBlock::isGraph).toList();
        if (graphs.isEmpty()) {
            throw source.fault(0, 0, "the file has no tasks; they stand in a block such as `@TASK_GRAPH 0 { ... }`");
        }
        Function<Span, Location> locate = word -> lines.locate(word.start(), word.end());
        ArcWeights weights = ArcWeights.of(blocks, lines, warnings);
        List<String> names =
                graphs.stream().flatMap(graph -> tasks(graph).keySet().stream()).toList();
        boolean namesClash = Set.copyOf(names).size() < names.size();
        TaskText text = new TaskText(file);
        for (int index = 0; index < graphs.size(); index++) {
            TgffBlock graph = graphs.get(index);
            String application = "g" + index;
            String prefix = namesClash ? application + "." : "";
            String kind =
                    TaskGraph.TASK + (graphs.size() > 1 ? "(application = " + Spelling.quoted(application) + ")" : "");
            Map<String, Span> tasks = tasks(graph);
            if (index > 0) {
                text.gap();
            }
            tasks.forEach((name, word) -> text.node(prefix + name, kind, locate.apply(word)));
            for (List<Span> row : graph.rows()) {
                Span keyword = row.get(0);
                if (TgffBlock.is(keyword, "ARC")) {
                    requireArc(row);
                    text.edge(
                            prefix + known(row.get(3), tasks),
                            prefix + known(row.get(5), tasks),
                            weights.of(row.get(7)),
                            locate.apply(keyword));
                } else if (!TgffBlock.is(keyword, "TASK")
                        && !PASSED_OVER.contains(keyword.text().toUpperCase(Locale.ROOT))) {
                    throw keyword.fault("expected `TASK`, `ARC`, a period or a deadline, but found "
                            + Excerpts.quote(keyword.text()));
                }
            }
        }
        return text.finish();
    }

    private static Map<String, Span> tasks(TgffBlock graph) {
        Map<String, Span> tasks = new LinkedHashMap<>();
        for (List<Span> row : graph.rows()) {
            if (TgffBlock.is(row.get(0), "TASK")) {
                if (row.size() < 2) {
                    throw row.get(0).fault("a task is written `TASK name TYPE 0`");
                }
                Span name = row.get(1);
                if (tasks.put(name.text(), name) != null) {
                    throw name.fault("this graph already has a task " + Excerpts.quote(name.text()));
                }
            }
        }
        return tasks;
    }

    private static void requireArc(List<Span> row) {
        if (row.size() < 8
                || !TgffBlock.is(row.get(2), "FROM")
                || !TgffBlock.is(row.get(4), "TO")
                || !TgffBlock.is(row.get(6), "TYPE")) {
            throw row.get(0).fault("an arc is written `ARC name FROM task TO task TYPE 0`");
        }
    }

    private static String known(Span task, Map<String, Span> tasks) {
        if (!tasks.containsKey(task.text())) {
            throw task.fault("this graph has no task " + Excerpts.quote(task.text())
                    + Wording.didYouMean(task.text(), tasks.keySet()));
        }
        return task.text();
    }
}
