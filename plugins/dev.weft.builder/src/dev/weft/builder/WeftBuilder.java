package dev.weft.builder;

import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Cancellation;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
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
        Map<Boolean, List<IFile>> byCurrency =
                WeftFiles.below(getProject()).stream().collect(Collectors.partitioningBy(state::isCurrent));
        // The file that was saved last is the one that the user is waiting for.
        List<IFile> stale = byCurrency.get(false).stream()
                .sorted(Comparator.comparingLong(IFile::getLocalTimeStamp).reversed())
                .toList();
        SubMonitor progress = SubMonitor.convert(monitor, stale.size());
        try {
            state.retain(getProject(), byCurrency.get(true));
            Markers.show(state.records());
            for (IFile file : stale) {
                progress.subTask("Running " + file.getProjectRelativePath());
                build(file, state, () -> progress.isCanceled() || isInterrupted());
                progress.worked(1);
            }
        } finally {
            state.save();
        }
        return null;
    }

    private static void build(IFile file, BuildState state, Cancellation cancellation) throws CoreException {
        FileBuild build = new FileBuild(file.getLocation().toPath());
        Outcome outcome = build.run(BuilderPlugin.get().flow(), cancellation);
        outcome.bugs().forEach(bug -> ILog.get().error("A bug in Weft, met in " + file.getFullPath(), bug));
        state.put(file, build.toRecord(outcome));
        Markers.show(state.records());
        LISTENERS.forEach(listener -> SafeRunner.run(() -> listener.built(file, outcome)));
    }

    @Override
    protected void clean(IProgressMonitor monitor) throws CoreException {
        BuildState state = BuilderPlugin.get().state();
        state.retain(getProject(), List.of());
        Markers.show(state.records());
        state.save();
    }
}
