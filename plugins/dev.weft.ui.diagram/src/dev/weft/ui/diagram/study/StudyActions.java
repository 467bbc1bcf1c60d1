package dev.weft.ui.diagram.study;

import dev.weft.builder.StudyLaunch;
import dev.weft.ui.diagram.Export;
import dev.weft.ui.diagram.Icons;
import dev.weft.ui.diagram.canvas.SceneCanvas;
import dev.weft.ui.run.Launches;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IToolBarManager;

/** The toolbar of the Study view. */
final class StudyActions {
    private final Map<Action, BooleanSupplier> conditions = new LinkedHashMap<>();

    StudyActions(StudyView view, IToolBarManager toolBar) {
        add(
                "Run the Study Again",
                "play",
                () -> view.launch()
                        .filter(launch ->
                                !launch.isRunning() && launch.variation().isEmpty())
                        .isPresent(),
                () -> view.launch().ifPresent(launch -> Launches.explore(launch.file(), launch.study())));
        add(
                "Stop the Study",
                "stop",
                () -> view.launch().filter(StudyLaunch::isRunning).isPresent(),
                () -> view.launch().ifPresent(StudyLaunch::stop));
        SceneCanvas plot = view.plot();
        add(
                "Zoom In",
                "zoom-in",
                view::hasPlot,
                () -> plot.zoomTo(plot.viewport().zoom() * SceneCanvas.ZOOM_STEP));
        add("Fit", "fit", view::hasPlot, () -> plot.fit(0));
        add(
                "Export as CSV, HTML, JSON, SVG or PNG...",
                "export",
                () -> view.launch().flatMap(StudyLaunch::result).isPresent(),
                () -> askAndExport(view, view.launch().orElseThrow()));
        conditions.keySet().forEach(toolBar::add);
    }

    private static void askAndExport(StudyView view, StudyLaunch launch) {
        Path folder = launch.file().getLocation().toPath().getParent();
        Export.chooseFile(
                        view.plot(),
                        "CSV, HTML, JSON, SVG or PNG",
                        "*.csv;*.html;*.json;*.svg;*.png",
                        folder,
                        launch.study(),
                        ".csv")
                .ifPresent(view::export);
    }

    private void add(String label, String icon, BooleanSupplier possible, Runnable work) {
        conditions.put(Icons.action(label, icon, work), possible);
    }

    void enable() {
        conditions.forEach((action, possible) -> action.setEnabled(possible.getAsBoolean()));
    }
}
