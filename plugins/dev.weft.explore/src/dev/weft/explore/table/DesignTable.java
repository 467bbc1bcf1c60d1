package dev.weft.explore.table;

import dev.weft.engine.table.Columns;
import dev.weft.explore.search.Evaluation;
import dev.weft.explore.search.Space;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A table of measured designs, in which design N is row N, counted from 0 below the header. */
public interface DesignTable {
    /**
     * Reads a CSV file. A fault in it, or a name that it lacks, is a located {@code ModelException}.
     *
     * @param knobs the columns that the search may see; if empty, those named {@code knob_*}
     * @param objectives the columns that it must pay for
     * @param estimates for mining, one column for each objective; otherwise empty
     */
    static DesignTable read(Path file, List<String> knobs, List<String> objectives, List<String> estimates) {
        List<String> figures =
                Stream.concat(objectives.stream(), estimates.stream()).toList();
        return new CsvDesignTable(Columns.read(file, knobs, figures), objectives, estimates);
    }

    /** Of columns that have been read, with no estimates. */
    static DesignTable of(Columns columns, List<String> objectives) {
        return new CsvDesignTable(columns, objectives, List.of());
    }

    /** The knobs and estimates of all rows, without their objectives. */
    Space space();

    /** The objectives of some rows; this is the table's {@code Evaluator}. A row that lacks one is infeasible. */
    List<Evaluation> evaluate(List<Long> rows);

    /** The objectives of every row, to judge a search by. */
    List<Evaluation> all();

    /** A row's knobs by name, in order: each a {@code Long}, a {@code Double} or a {@code String}. */
    Map<String, Object> parameters(long row);

    /** Why a row is infeasible; empty if it is not. */
    String reason(long row);
}
