package dev.weft.builder;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.core.runtime.SafeRunner;

/** The latest launch of each study since the workbench started. Any thread may call. */
public final class Studies {
    /** It is called on the study's thread, and must not wait. */
    @FunctionalInterface
    public interface Listener {
        /** It has started or ended, or its file has gone. */
        void changed(StudyLaunch launch);

        /** It has another point. */
        default void progressed(StudyLaunch launch) {}
    }

    private static final ListenerList<Listener> LISTENERS = new ListenerList<>();
    private static final List<StudyLaunch> LAUNCHES = new ArrayList<>();

    private Studies() {}

    public static void addListener(Listener listener) {
        LISTENERS.add(listener);
    }

    public static void removeListener(Listener listener) {
        LISTENERS.remove(listener);
    }

    /** The one that started last comes last. */
    public static synchronized List<StudyLaunch> all() {
        return List.copyOf(LAUNCHES);
    }

    /** The latest launch of a study as it is written. */
    public static Optional<StudyLaunch> of(IFile file, String study) {
        return all().stream()
                .filter(launch -> launch.isOf(file, study) && launch.variation().isEmpty())
                .findFirst();
    }

    /** It stops and replaces the launch before it. One with other settings stands beside the one as written. */
    static void started(StudyLaunch launch) {
        synchronized (Studies.class) {
            forget(other -> other.isOf(launch.file(), launch.study())
                    && other.variation().isEmpty() == launch.variation().isEmpty());
            LAUNCHES.add(launch);
        }
        changed(launch);
    }

    /** Stops the launches too, and gives them. */
    static synchronized List<StudyLaunch> forget(Predicate<StudyLaunch> unwanted) {
        List<StudyLaunch> dropped = LAUNCHES.stream().filter(unwanted).toList();
        dropped.forEach(StudyLaunch::stop);
        LAUNCHES.removeAll(dropped);
        return dropped;
    }

    static void changed(StudyLaunch launch) {
        LISTENERS.forEach(listener -> SafeRunner.run(() -> listener.changed(launch)));
    }

    static void progressed(StudyLaunch launch) {
        LISTENERS.forEach(listener -> SafeRunner.run(() -> listener.progressed(launch)));
    }
}
