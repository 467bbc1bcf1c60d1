package dev.weft.builder;

import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Plugin;
import org.osgi.framework.BundleContext;

/** Holds what the builders of all projects share. */
public final class BuilderPlugin extends Plugin {
    private static volatile BuilderPlugin instance;

    /** No builder runs for a project that was closed or deleted or lost its nature, yet its markers must go. */
    private final IResourceChangeListener sweeper = event -> sweep();

    private final BuildWaker waker = new BuildWaker();

    private BuildState state;
    private ResultStore results;
    private Flow flow;

    public static BuilderPlugin get() {
        return instance;
    }

    @Override
    public void start(BundleContext context) throws Exception {
        super.start(context);
        instance = this;
        ResourcesPlugin.getWorkspace().addResourceChangeListener(sweeper, IResourceChangeEvent.POST_BUILD);
        ResourcesPlugin.getWorkspace().addResourceChangeListener(waker, BuildWaker.EVENTS);
    }

    @Override
    public void stop(BundleContext context) throws Exception {
        ResourcesPlugin.getWorkspace().removeResourceChangeListener(sweeper);
        ResourcesPlugin.getWorkspace().removeResourceChangeListener(waker);
        waker.cancel();
        super.stop(context);
    }

    /** The flow, with the families and formats of all installed bundles. */
    public synchronized Flow flow() {
        if (flow == null) {
            flow = new Flow(
                    new WeftLanguage(),
                    Extensions.load(new BundleServices(getBundle().getBundleContext())));
        }
        return flow;
    }

    synchronized BuildState state() {
        if (state == null) {
            state = new BuildState(stateFile("builds.json", BuildRecord.class));
        }
        return state;
    }

    synchronized ResultStore results() {
        if (results == null) {
            results = new ResultStore(stateFile("results.json", ResultStore.Entries.class));
        }
        return results;
    }

    void save() {
        state().save();
        results().save();
    }

    private <T> StateFile<T> stateFile(String name, Class<T> type) {
        List<String> installed = Arrays.stream(getBundle().getBundleContext().getBundles())
                .map(bundle -> bundle.getSymbolicName() + "_" + bundle.getVersion())
                .sorted()
                .toList();
        return new StateFile<>(getStateLocation().append(name).toPath(), installed, type);
    }

    private void sweep() {
        Studies.forget(launch -> !launch.file().exists()).forEach(Studies::changed);
        try {
            boolean resultsHaveGone = results().forget(file -> !file.exists());
            if (state().forgetAbandoned() || resultsHaveGone) {
                Markers.update();
                save();
            }
        } catch (CoreException e) {
            getLog().log(e.getStatus());
        }
    }
}
