package dev.weft.ui.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.PlatformObject;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.core.model.IStreamMonitor;
import org.eclipse.debug.core.model.IStreamsProxy;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.services.IEvaluationService;

/** A simulation's job as the platform's launch framework sees it, which gives it a console with a Stop button. */
final class RunProcess extends PlatformObject implements IProcess, IStreamsProxy {
    private static final List<RunProcess> RUNNING = new CopyOnWriteArrayList<>();

    private final ILaunch launch;
    private final RunSettings settings;
    private final Job job;
    private final Simulation simulation;
    private final ConsoleStream out = new ConsoleStream();
    private final ConsoleStream err = new ConsoleStream();
    private final Map<String, String> attributes = new HashMap<>(Map.of(ATTR_PROCESS_TYPE, "weft"));
    private volatile int exitValue = -1;
    private volatile boolean terminated;

    RunProcess(ILaunch launch, String name, RunSettings settings) {
        this.launch = launch;
        this.settings = settings;
        simulation = new Simulation(settings, out::append, err::append);
        job = Job.create("Running " + name, (ICoreRunnable) this::simulate);
        job.addJobChangeListener(IJobChangeListener.onDone(event -> ended()));
    }

    static List<RunProcess> running() {
        return RUNNING;
    }

    RunSettings settings() {
        return settings;
    }

    void start() {
        RUNNING.add(this);
        launch.addProcess(this);
        announce(DebugEvent.CREATE);
        job.schedule();
    }

    private void simulate(IProgressMonitor monitor) {
        monitor.beginTask("", IProgressMonitor.UNKNOWN);
        exitValue = simulation.run(monitor);
    }

    private void ended() {
        terminated = true;
        RUNNING.remove(this);
        announce(DebugEvent.TERMINATE);
    }

    private void announce(int kind) {
        DebugPlugin debug = DebugPlugin.getDefault();
        if (debug != null && PlatformUI.isWorkbenchRunning()) {
            debug.fireDebugEventSet(new DebugEvent[] {new DebugEvent(this, kind)});
            PlatformUI.getWorkbench().getDisplay().asyncExec(() -> {
                IEvaluationService evaluation = PlatformUI.getWorkbench().getService(IEvaluationService.class);
                if (evaluation != null) {
                    evaluation.requestEvaluation(RunTester.RUNNING);
                }
            });
        }
    }

    @Override
    public void terminate() {
        if (!simulation.stopAndKeep()) {
            job.cancel();
        }
    }

    @Override
    public boolean canTerminate() {
        return !terminated;
    }

    @Override
    public boolean isTerminated() {
        return terminated;
    }

    @Override
    public int getExitValue() {
        return exitValue;
    }

    @Override
    public String getLabel() {
        return settings.path();
    }

    @Override
    public ILaunch getLaunch() {
        return launch;
    }

    @Override
    public synchronized void setAttribute(String key, String value) {
        attributes.put(key, value);
    }

    @Override
    public synchronized String getAttribute(String key) {
        return attributes.get(key);
    }

    @Override
    public <T> T getAdapter(Class<T> type) {
        if (type == ILaunch.class) {
            return type.cast(launch);
        }
        return type == ILaunchConfiguration.class ? type.cast(launch.getLaunchConfiguration()) : super.getAdapter(type);
    }

    @Override
    public IStreamsProxy getStreamsProxy() {
        return this;
    }

    @Override
    public IStreamMonitor getOutputStreamMonitor() {
        return out;
    }

    @Override
    public IStreamMonitor getErrorStreamMonitor() {
        return err;
    }

    @Override
    public void write(String input) {
        // A simulation reads nothing from its console.
    }
}
