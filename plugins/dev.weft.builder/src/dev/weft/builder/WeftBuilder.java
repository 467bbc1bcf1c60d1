package dev.weft.builder;

import dev.weft.engine.Request;
import dev.weft.engine.result.DesignOutcome;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.core.runtime.SubMonitor;

/**
 * Runs the flow on each {@code .weft} file whose last build read a file that has changed since.
 *
 * <p>It compares stamps and ignores resource deltas. One rule then covers an interrupted build, a restart, and
 * dependencies in other projects or outside the workspace.
 */
public final class WeftBuilder extends IncrementalProjectBuilder {
    public static final String ID = "dev.weft.builder.builder";

    private static final ListenerList<BuildListener> LISTENERS = new ListenerList<>();

    public static void addListener(BuildListener listener) {
        LISTENERS.add(listener);
    }

    public static void removeListener(BuildListener listener) {
        LISTENERS.remove(listener);
    }

    @Override
    protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor) throws CoreException {
        // A builder without a last state is called in every build, whichever project has changed.
        forgetLastBuiltState();
        BuildState state = BuilderPlugin.get().state();
        ResultStore results = BuilderPlugin.get().results();
        Map<Boolean, List<IFile>> byCurrency = WeftFiles.below(getProject()).stream()
                .collect(Collectors.partitioningBy(file -> state.isCurrent(file) && results.isCurrent(file)));
        // The file that was saved last is the one that the user is waiting for.
        List<IFile> stale = byCurrency.get(false).stream()
                .sorted(Comparator.comparingLong(IFile::getLocalTimeStamp).reversed())
                .toList();
        SubMonitor progress = SubMonitor.convert(monitor, stale.size());
        try {
            state.retain(getProject(), byCurrency.get(true));
            results.forget(file -> !file.exists());
            Markers.update();
            for (IFile file : stale) {
                progress.subTask("Running " + file.getProjectRelativePath());
                build(file, state, () -> progress.isCanceled() || isInterrupted());
                progress.worked(1);
            }
            ResultFolder.prune(getProject());
        } finally {
            BuilderPlugin.get().save();
        }
        return null;
    }

    private static void build(IFile file, BuildState state, Cancellation cancellation) throws CoreException {
        Path location = file.getLocation().toPath();
        Duration budget = Budget.get();
        List<DesignOutcome> designs = new ArrayList<>();
        FlowRun run = new FlowRun(List.of(file), "");
        Request request = new Request(Request.Stage.RUN, List.of(location))
                .allowingLibraries()
                .withBudget(budget);
        Outcome outcome = run.build(request, cancellation, designs::add);
        List<Diagnostic> ofFile = new ArrayList<>(outcome.diagnostics());
        designs.forEach(design -> ofFile.removeAll(new HashSet<>(design.diagnostics())));
        Map<String, String> stamps = run.stamps();
        state.put(
                file,
                new BuildRecord(
                        location.toString(),
                        stamps,
                        designs.stream().anyMatch(DesignOutcome::overBudget) ? budget.toMillis() : Long.MAX_VALUE,
                        new Remarks(location, stamps.keySet()).of(ofFile)));
        ResultStore results = BuilderPlugin.get().results();
        if (designs.isEmpty() && outcome.hasErrors()) {
            results.failAll(file, stamps, outcome.diagnostics());
        } else {
            results.retain(file, designs.stream().map(DesignOutcome::design).toList());
        }
        Markers.update();
        LISTENERS.forEach(listener -> SafeRunner.run(() -> listener.built(file, outcome)));
    }

    @Override
    protected void clean(IProgressMonitor monitor) throws CoreException {
        BuildState state = BuilderPlugin.get().state();
        state.retain(getProject(), List.of());
        BuilderPlugin.get().results().forget(file -> file.getProject().equals(getProject()));
        ResultFolder.prune(getProject());
        Markers.update();
        BuilderPlugin.get().save();
    }
}
