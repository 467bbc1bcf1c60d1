package dev.weft.sirius;

import dev.weft.builder.Budget;
import dev.weft.builder.BuilderPlugin;
import dev.weft.dsl.ide.mapping.Change;
import dev.weft.dsl.ide.mapping.Gesture;
import dev.weft.dsl.ide.mapping.MappedText;
import dev.weft.dsl.ide.mapping.MappingService;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.TextFiles;
import dev.weft.sirius.elaborated.StandIn;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/** One design of a file, mapped anew whenever its text has changed. */
public final class LiveDesign {
    private static final String TOO_SLOW =
            "mapping takes longer than the time budget; raise it under Window > Preferences > Weft";

    private final DesignFile file;
    private final String name;
    private final MappingService service =
            new MappingService(BuilderPlugin.get().flow().extensions(), TextFiles::read);

    private MappedText mapped;
    private Surroundings surroundings;
    private Snapshot lastGood = Snapshot.EMPTY;

    /** All but the text that a mapping depends on. */
    private record Surroundings(Map<Path, Long> modified, Duration budget) {}

    LiveDesign(DesignFile file, String name) {
        this.file = file;
        this.name = name;
    }

    /** The present mapping, or the last one while the text has an error. */
    public synchronized Snapshot snapshot() {
        mapped();
        return lastGood;
    }

    /** Also looks whether another file has changed, which is too slow to do for every label. */
    public synchronized Snapshot freshSnapshot() {
        if (mapped != null && !surroundings().equals(surroundings)) {
            mapped = null;
        }
        return snapshot();
    }

    public List<Diagnostic> diagnostics() {
        return mapped().diagnostics();
    }

    /** Whether the snapshot is that of the present text. */
    public boolean isCurrent() {
        return mapped().result().isPresent();
    }

    public <T extends StandIn> T standIn(Class<T> kind, String standInName) {
        return kind.cast(file.standIns().get(new StandIns.Key(kind.getSimpleName(), name, standInName)));
    }

    public <T extends StandIn> List<T> standIns(Class<T> kind, Collection<String> names) {
        return names.stream().map(each -> standIn(kind, each)).toList();
    }

    /** The mapping that the design would have with no pins, if one is found in time. It changes nothing. */
    public synchronized Optional<Snapshot> withoutPins() {
        return attempt(new Gesture.UnpinAll()) instanceof Change.Accepted accepted
                ? accepted.after().result().map(Snapshot::of)
                : Optional.empty();
    }

    /** Changes the file's model and text, or else gives the reason why not. */
    public synchronized Optional<String> apply(Gesture gesture) {
        if (file.isUnsavedInATextEditor()) {
            return Optional.of(
                    "a text editor has unsaved changes of " + file.path().getFileName() + "; save them first");
        }
        Change change = attempt(gesture);
        if (change instanceof Change.Accepted accepted) {
            file.setText(accepted.after().text());
            remember(accepted.after());
            return Optional.empty();
        }
        return Optional.of(((Change.Refused) change).reason());
    }

    private Change attempt(Gesture gesture) {
        freshSnapshot();
        try {
            return service.apply(mapped, gesture, deadline());
        } catch (CancellationException e) {
            return new Change.Refused(TOO_SLOW);
        }
    }

    private synchronized MappedText mapped() {
        String text;
        try {
            text = file.text();
        } catch (ModelException e) {
            remember(failed(null, e.diagnostics()));
            return mapped;
        }
        if (mapped == null || !text.equals(mapped.text())) {
            remember(map(text));
        }
        return mapped;
    }

    private MappedText map(String text) {
        String fault;
        try {
            MappedText result = service.map(file.path(), text, Optional.of(name), deadline());
            if (result.design().equals(Optional.of(name))) {
                return result;
            }
            fault = "there is no design `" + name + "`";
        } catch (CancellationException e) {
            fault = TOO_SLOW;
        }
        return failed(
                text, List.of(Diagnostic.error(Location.startOf(file.path().toString()), fault)));
    }

    private MappedText failed(String text, List<Diagnostic> errors) {
        return new MappedText(file.path(), text, List.of(), Optional.empty(), Optional.empty(), errors, Set.of());
    }

    private void remember(MappedText latest) {
        mapped = latest;
        surroundings = surroundings();
        lastGood = latest.result().map(Snapshot::of).orElse(lastGood);
    }

    private Surroundings surroundings() {
        return new Surroundings(
                mapped.files().stream()
                        .filter(other -> !other.equals(mapped.file()))
                        .collect(Collectors.toMap(
                                other -> other, other -> other.toFile().lastModified())),
                Budget.get());
    }

    /** Sirius asks on the UI thread, so no search may go on for long. */
    private static Cancellation deadline() {
        long start = System.nanoTime();
        Duration budget = Budget.get();
        return () -> Duration.ofNanos(System.nanoTime() - start).compareTo(budget) > 0;
    }
}
