package dev.weft.ui.run;

import dev.weft.engine.family.SearchWatch;
import dev.weft.engine.result.CurveRecorder;
import dev.weft.engine.result.SearchCurve;
import dev.weft.ui.RunViewer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.ui.PlatformUI;

/** Follows the searches of one launch, for the Search Progress view and for Stop. Any thread may call. */
public final class LiveSearch implements SearchWatch {
    /** A search that is over sooner opens no view. */
    private static final int QUIET_MILLIS = 700;

    private static final int KEPT_DESIGNS = 8;

    private static final Deque<Design> RECENT = new ArrayDeque<>();
    private static final ListenerList<Runnable> LISTENERS = new ListenerList<>();

    private final String variation;
    private volatile Optional<Design> searching = Optional.empty();
    private volatile boolean stopped;

    private record Design(String label, CurveRecorder recorder) {
        Stream<SearchCurve> curves() {
            List<SearchCurve> curves = recorder.curves();
            return curves.stream()
                    .map(curve -> curve.labelled(label + (curves.size() > 1 ? ", " + curve.label() : "")));
        }
    }

    LiveSearch(String variation) {
        this.variation = variation;
    }

    /** The listener hears of each improvement, and of each end. */
    public static ListenerList<Runnable> listeners() {
        return LISTENERS;
    }

    /** Those of the last few designs that can be compared with the latest. */
    public static List<SearchCurve> recentCurves() {
        List<SearchCurve> all;
        synchronized (RECENT) {
            all = RECENT.stream().flatMap(Design::curves).toList();
        }
        return all.stream()
                .filter(curve -> curve.measure().equals(all.get(all.size() - 1).measure()))
                .toList();
    }

    /** Whether a search that has a mapping still runs. */
    public static boolean isAnyRunning() {
        synchronized (RECENT) {
            return RECENT.stream()
                    .anyMatch(design -> design.recorder().present().isPresent());
        }
    }

    public static void forgetEnded() {
        synchronized (RECENT) {
            RECENT.removeIf(design -> design.recorder().present().isEmpty());
        }
        LISTENERS.forEach(Runnable::run);
    }

    @Override
    public void begins(String name, String mapper) {
        String how = variation.contains(mapper + " mapper")
                ? variation
                : (variation.isEmpty() ? "" : variation + ", ") + mapper;
        Design design = new Design(name + ", " + how, new CurveRecorder(NONE));
        searching = Optional.of(design);
        CompletableFuture.delayedExecutor(QUIET_MILLIS, TimeUnit.MILLISECONDS).execute(() -> {
            if (searching.equals(Optional.of(design)) && PlatformUI.isWorkbenchRunning()) {
                RunViewer.show(this);
            }
        });
    }

    @Override
    public void turnsTo(String subject) {
        searching.ifPresent(design -> design.recorder().turnsTo(subject));
    }

    @Override
    public void improved(String measure, double cost) {
        searching.ifPresent(design -> {
            design.recorder().improved(measure, cost);
            synchronized (RECENT) {
                if (!RECENT.contains(design)) {
                    RECENT.add(design);
                }
                if (RECENT.size() > KEPT_DESIGNS) {
                    RECENT.remove();
                }
            }
        });
        LISTENERS.forEach(Runnable::run);
    }

    @Override
    public void ends() {
        searching.ifPresent(design -> design.recorder().ends());
        searching = Optional.empty();
        LISTENERS.forEach(Runnable::run);
    }

    /** A design's later loops each get their first mapping. */
    @Override
    public boolean wantsResult() {
        return stopped && hasMapping();
    }

    private boolean hasMapping() {
        return searching.flatMap(design -> design.recorder().present()).isPresent();
    }

    /** Ends the search with its best mapping. False if there is none to keep, or it was asked before. */
    boolean stopAndKeep() {
        boolean keeps = !stopped && hasMapping();
        stopped |= keeps;
        return keeps;
    }

    boolean wasStopped() {
        return stopped;
    }
}
