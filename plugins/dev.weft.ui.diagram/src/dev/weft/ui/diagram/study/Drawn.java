package dev.weft.ui.diagram.study;

import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.result.StudyText;
import dev.weft.report.chart.StudyPlot;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Sketch;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.graphics.Point;

/**
 * A study at one moment, ready to be shown. Make it in the background.
 *
 * @param plots none where there is nothing to plot
 * @param plot which of them the scene shows
 * @param rows the first points in the table's order
 */
record Drawn(
        StudyResult study, List<StudyPlot> plots, int plot, Scene scene, List<String> headings, List<StudyPoint> rows) {
    /** GTK takes seconds to empty a much longer table. */
    static final int MOST_ROWS = 2000;

    static Drawn of(StudyResult study, int wantedPlot, Point room, RowOrder order) {
        List<StudyPlot> plots = StudyPlot.toFill(study, room.x, room.y);
        int plot = wantedPlot < plots.size() ? wantedPlot : 0;
        List<String> headings = StudyText.headings(study);
        Scene scene = plots.isEmpty() ? new Sketch().finish() : plots.get(plot).scene();
        return new Drawn(
                study,
                plots,
                plot,
                scene,
                headings,
                order.sort(study, headings).stream().limit(MOST_ROWS).toList());
    }

    Optional<StudyPlot> shownPlot() {
        return plots.stream().skip(plot).findFirst();
    }

    Optional<StudyPoint> point(long number) {
        return study.points().stream().filter(point -> point.number() == number).findFirst();
    }
}
