package dev.weft.ui.run;

import dev.weft.builder.FlowRun;
import dev.weft.builder.StudyLaunch;
import dev.weft.builder.WeftFiles;
import dev.weft.engine.Request;
import dev.weft.engine.UsageException;
import dev.weft.engine.result.DesignOutcome;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.result.StudyText;
import dev.weft.engine.result.TextReport;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import dev.weft.ui.RunViewer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;

/** Does what {@code weft run} or {@code explore} does in the settings' folder, but prints each design as it ends. */
final class Simulation {
    private static final int MODEL_FAULT = 1;
    private static final int WRONG_USAGE = 2;
    private static final int BUG = 70;
    private static final int STOPPED = 130;

    private final RunSettings settings;
    private final Consumer<String> out;
    private final Consumer<String> err;
    private final Set<Diagnostic> printed = new HashSet<>();
    private String gap = "";
    private volatile Optional<LiveSearch> search = Optional.empty();

    Simulation(RunSettings settings, Consumer<String> out, Consumer<String> err) {
        this.settings = settings;
        this.out = out;
        this.err = err;
    }

    /** Gives the command line's exit status. */
    int run(IProgressMonitor monitor) {
        try {
            List<IFile> files = files(settings.target());
            Path folder = settings.folder();
            Request request = settings.request(files);
            Outcome outcome = request.study().isPresent()
                    ? explore(new StudyLaunch(files.get(0), settings.variation(), request, monitor))
                    : runDesigns(files, request, monitor, folder);
            print(outcome.diagnostics(), folder);
            out.accept(TextReport.tally(outcome.results()));
            if (!outcome.bugs().isEmpty()) {
                return BUG;
            }
            return outcome.hasErrors() ? MODEL_FAULT : 0;
        } catch (OperationCanceledException e) {
            err.accept("weft: stopped\n");
            return STOPPED;
        } catch (UsageException | CoreException e) {
            err.accept("weft: error: " + e.getMessage() + "\n");
            return WRONG_USAGE;
        }
    }

    /** Ends a search early, so that the run ends with that design's best mapping. False if there is none to keep. */
    boolean stopAndKeep() {
        return search.filter(LiveSearch::stopAndKeep).isPresent();
    }

    private Outcome runDesigns(List<IFile> files, Request request, IProgressMonitor monitor, Path folder)
            throws CoreException {
        LiveSearch watch = new LiveSearch(settings.variation());
        search = Optional.of(watch);
        FlowRun run = new FlowRun(files, settings.variation());
        return run.launch(request.withSearch(request.search().withWatch(watch)), monitor, design -> {
            print(design, folder);
            if (watch.wasStopped()) {
                run.giveUpAfterThisDesign();
            }
        });
    }

    private Outcome explore(StudyLaunch launch) throws CoreException {
        Outcome outcome = launch.run(() -> RunViewer.show(launch));
        out.accept(StudyText.of(outcome.studies()));
        return outcome;
    }

    private static List<IFile> files(IResource target) throws CoreException {
        List<IFile> files = target instanceof IContainer folder ? WeftFiles.below(folder) : List.of((IFile) target);
        if (files.isEmpty()) {
            throw new UsageException(Wording.quote(target.getName()) + " has no `.weft` file");
        }
        return files;
    }

    private void print(DesignOutcome design, Path folder) {
        design.result().ifPresent(result -> {
            out.accept(gap + TextReport.of(List.of(result), false));
            gap = "\n";
        });
        print(design.diagnostics(), folder);
    }

    private void print(List<Diagnostic> diagnostics, Path folder) {
        for (Diagnostic diagnostic : diagnostics) {
            if (printed.add(diagnostic)) {
                Location place = diagnostic.location();
                Path file = Path.of(place.file());
                String name = (file.startsWith(folder) ? folder.relativize(file) : file).toString();
                Location shown = new Location(name, place.line(), place.column());
                err.accept(new Diagnostic(diagnostic.severity(), shown, diagnostic.message()) + "\n");
            }
        }
    }
}
