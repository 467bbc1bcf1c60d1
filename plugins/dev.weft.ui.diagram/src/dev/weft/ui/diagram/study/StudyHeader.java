package dev.weft.ui.diagram.study;

import dev.weft.builder.Studies;
import dev.weft.builder.StudyLaunch;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.result.TextReport;
import dev.weft.engine.study.StudyVocabulary;
import dev.weft.explore.study.Progress;
import dev.weft.model.source.Diagnostic;
import dev.weft.report.chart.StudyPlot;
import dev.weft.ui.Editors;
import dev.weft.ui.Tone;
import dev.weft.ui.diagram.Chooser;
import dev.weft.ui.diagram.Notice;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ProgressBar;

/** The choosers above a study, and how far it has come, or what it found, or else its first error. */
final class StudyHeader {
    private static final int STEPS = 1000;

    private final Chooser studies;
    private final Chooser plots;
    private final ProgressBar bar;
    private final Notice caption;
    private List<StudyLaunch> offered = List.of();
    private Optional<Diagnostic> error = Optional.empty();

    StudyHeader(Composite parent, Consumer<StudyLaunch> studyChosen, IntConsumer plotChosen) {
        Composite row = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(3)
                .extendedMargins(Notice.MARGIN, Notice.MARGIN, 2, 2)
                .applyTo(row);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
        studies = new Chooser(row, "Study", index -> studyChosen.accept(offered.get(index)));
        plots = new Chooser(row, "Plot", plotChosen);
        caption = new Notice(parent, "State");
        caption.control()
                .addListener(
                        SWT.MouseUp,
                        event -> error.ifPresent(first -> Editors.reveal(Editors.activePage(), first.location())));
        bar = new ProgressBar(row, SWT.SMOOTH);
        bar.setMaximum(STEPS);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .applyTo(bar);
    }

    String caption() {
        return caption.text();
    }

    void show(Optional<StudyLaunch> launch, Optional<Drawn> drawn) {
        offered = Studies.all();
        studies.offer(
                offered.stream().map(StudyHeader::label).toList(),
                launch.map(offered::indexOf).orElse(-1));
        List<String> titles = drawn.map(Drawn::plots).orElse(List.of()).stream()
                .map(StudyPlot::title)
                .toList();
        plots.offer(
                titles.size() > 1 ? titles : List.of(), drawn.map(Drawn::plot).orElse(-1));

        boolean isRunning = launch.filter(StudyLaunch::isRunning).isPresent();
        if (bar.getVisible() != isRunning) {
            bar.setVisible(isRunning);
            ((GridData) bar.getLayoutData()).exclude = !isRunning;
            bar.requestLayout();
        }
        bar.setSelection(launch.flatMap(StudyLaunch::progress)
                .map(progress -> (int) (STEPS * progress.done() / Math.max(1, progress.planned())))
                .orElse(0));
        error = launch.flatMap(StudyLaunch::firstError);
        caption.control()
                .setCursor(bar.getDisplay().getSystemCursor(error.isPresent() ? SWT.CURSOR_HAND : SWT.CURSOR_ARROW));
        launch.ifPresentOrElse(
                shown -> tell(shown, drawn),
                () -> caption.show(
                        Tone.QUIET, "Click Explore above a study in a .weft file, to watch its designs come in here."));
    }

    private static String label(StudyLaunch launch) {
        return launch.study()
                + (launch.variation().isEmpty() ? " in " + launch.file().getName() : ", " + launch.variation());
    }

    private void tell(StudyLaunch launch, Optional<Drawn> drawn) {
        boolean isCurrent = launch.isCurrent();
        String remarks = (isCurrent ? "" : " (out of date)")
                + drawn.filter(now -> now.rows().size() < now.study().points().size())
                        .map(now -> "; the table has the first " + now.rows().size())
                        .orElse("");
        if (error.isPresent()) {
            caption.show(error.get());
        } else if (launch.isRunning()) {
            caption.show(
                    Tone.PLAIN,
                    launch.progress().map(Progress::inWords).orElse("Reading the study…")
                            + remarks
                            + launch.advice().map(words -> "; " + words).orElse(""));
        } else {
            String found = launch.result()
                    .map(StudyHeader::findings)
                    .orElse(launch.summary() + "; running it again goes on from there");
            caption.show(isCurrent && launch.result().isPresent() ? Tone.PLAIN : Tone.NOTICE, found + remarks);
        }
    }

    private static String findings(StudyResult study) {
        return study.summary()
                + Optional.ofNullable(study.metrics().get(StudyVocabulary.ADRS.name()))
                        .map(adrs -> "; ADRS " + TextReport.brief(adrs))
                        .orElse("")
                + study.published().stream()
                        .filter(figure -> figure.measured().isPresent())
                        .map(figure -> "; published " + TextReport.published(figure))
                        .collect(Collectors.joining());
    }
}
