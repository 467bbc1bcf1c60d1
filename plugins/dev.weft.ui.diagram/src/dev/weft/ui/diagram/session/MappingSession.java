package dev.weft.ui.diagram.session;

import dev.weft.builder.Budget;
import dev.weft.builder.BuilderPlugin;
import dev.weft.dsl.ide.mapping.Change;
import dev.weft.dsl.ide.mapping.Gesture;
import dev.weft.dsl.ide.mapping.MappedText;
import dev.weft.dsl.ide.mapping.MappingService;
import dev.weft.engine.placement.Advice;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import dev.weft.ui.DeclarationSpan;
import dev.weft.ui.editor.Documents;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.Follower;
import dev.weft.ui.editor.LatestJob;
import dev.weft.ui.editor.Snapshot;
import dev.weft.ui.editor.text.Rewriting;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.texteditor.ITextEditor;

/**
 * The mapping of one editor's text. While it is started it maps what is typed, then simulates it, and turns gestures
 * into edits. All work is done in the background; its methods and its listener are for the UI thread.
 */
public final class MappingSession extends Follower<Illustration> {
    public static final String BUG = "this is a bug in Weft; the workspace's log has the details";

    private static final int TYPING_PAUSE_MILLIS = 250;

    /** The pictures are drawn first. */
    private static final int SIMULATION_DELAY_MILLIS = 250;

    /** Hears of a session. */
    public interface Listener {
        /** Any of its state may differ. */
        void sessionChanged();

        void gestureEnded(Gesture gesture, Change change);
    }

    /** A design that has run elsewhere, under a name that no design of the text has. */
    private record Guest(String label, Outcome outcome) {}

    private record Answer(Change change, Optional<Illustration> after) {}

    private final ITextEditor editor;
    private final Listener listener;
    private final Display display = Display.getCurrent();
    private final OtherFiles otherFiles;
    private final LatestJob editing = new LatestJob("Changing a mapping");
    private final LatestJob simulating = new LatestJob("Simulating a mapping");
    private final Deque<Gesture> gestures = new ArrayDeque<>();
    private MappingService service;
    private volatile Optional<String> wantedDesign = Optional.empty();
    private volatile Optional<Guest> guest = Optional.empty();
    private Optional<MappedText> latest = Optional.empty();
    private Optional<Illustration> lastGood = Optional.empty();
    private Optional<Illustration> simulated = Optional.empty();
    private boolean showsGuest;
    private boolean started;
    private boolean writing;

    public MappingSession(ITextEditor editor, Listener listener) {
        super(TYPING_PAUSE_MILLIS);
        this.editor = editor;
        this.listener = listener;
        otherFiles = new OtherFiles(editor.getSite().getPage(), () -> display.asyncExec(this::outdate));
    }

    public void start() {
        started = true;
        otherFiles.start();
        install(Editors.viewer(editor));
    }

    public void stop() {
        started = false;
        uninstall();
        otherFiles.stop();
        editing.cancel();
        simulating.cancel();
        gestures.clear();
    }

    public ITextEditor editor() {
        return editor;
    }

    /** What became of the text that was mapped last, be it good or bad. */
    public Optional<MappedText> latest() {
        return latest;
    }

    /** The one that is mapped, or is about to be. */
    public Optional<String> design() {
        return guest.map(Guest::label)
                .or(() -> wantedDesign)
                .filter(any -> isBehind())
                .or(() -> latest.flatMap(MappedText::design));
    }

    /** The last mapping that succeeded. */
    public Optional<Illustration> lastGood() {
        return lastGood;
    }

    /** The same with its simulation. Empty until that has ended, or if it was over the time budget. */
    public Optional<Illustration> simulated() {
        return simulated;
    }

    /** The mapping of the text as it is now, if there is one. */
    public Optional<MappedText> current() {
        return latest.filter(mapped -> !isBehind() && mapped.result().isPresent());
    }

    public boolean isBroken() {
        return latest.filter(mapped -> mapped.result().isEmpty()).isPresent();
    }

    public boolean isMapping() {
        return isBehind() || editing.isPending();
    }

    public boolean isSimulating() {
        return simulating.isPending();
    }

    /** Whether the design needs this file, apart from its own. */
    public boolean reads(Path file) {
        return otherFiles.contains(file);
    }

    /** Shows a design that has run elsewhere, until another is chosen or the text changes. */
    public void host(String label, Outcome outcome) {
        guest = Optional.of(new Guest(label, outcome));
        if (started) {
            dropWork("another design was chosen");
            follow(0);
            listener.sessionChanged();
        }
    }

    /** Whether the design is not the text's own, so that no edit of the text would fit it. */
    public boolean isHosting() {
        return guest.isPresent() || showsGuest;
    }

    public void choose(String design) {
        if (guest.filter(shown -> shown.label().equals(design)).isPresent()) {
            return;
        }
        Optional<String> before = guest.map(Guest::label).or(() -> wantedDesign);
        guest = Optional.empty();
        wantedDesign = Optional.of(design);
        boolean isShown = !isBehind() && latest.flatMap(MappedText::design).equals(wantedDesign);
        if (started && !isShown && !before.equals(wantedDesign)) {
            dropWork("another design was chosen");
            follow(0);
            listener.sessionChanged();
        }
    }

    /** Any thread but the UI's may ask. */
    public Advice advise(MappedText mapped, Gesture gesture) {
        return service().advise(mapped, gesture);
    }

    /** Gestures take effect in the order in which they were made. */
    public void perform(Gesture gesture) {
        gestures.add(gesture);
        if (!editing.isPending()) {
            performNext();
        }
        listener.sessionChanged();
    }

    /** Gives up the gestures that have not taken effect. False if there are none. */
    public boolean abandon(String reason) {
        boolean any = !gestures.isEmpty();
        editing.cancel();
        while (!gestures.isEmpty()) {
            listener.gestureEnded(gestures.remove(), new Change.Refused(reason));
        }
        if (any) {
            listener.sessionChanged();
        }
        return any;
    }

    private void performNext() {
        if (gestures.isEmpty()) {
            return;
        }
        Gesture gesture = gestures.element();
        Snapshot snapshot = Snapshot.of(editor);
        Optional<MappedText> known = current();
        editing.start(
                0,
                cancellation -> {
                    MappedText before = known.orElseGet(() -> map(snapshot, cancellation));
                    Change change = service().apply(before, gesture, cancellation);
                    return new Answer(
                            change,
                            change instanceof Change.Accepted accepted
                                    ? Optional.of(Illustration.of(accepted.after()))
                                    : Optional.empty());
                },
                answer -> end(write(snapshot, answer)),
                () -> end(new Change.Refused(BUG)));
    }

    private Change write(Snapshot snapshot, Answer answer) {
        if (!(answer.change() instanceof Change.Accepted accepted)
                || accepted.edits().isEmpty()) {
            return answer.change();
        }
        // The platform may ask the user first, and the text can change meanwhile.
        if (!Editors.mayChange(editor)) {
            return new Change.Refused("the file is read-only");
        }
        if (!started || !snapshot.isCurrent()) {
            return new Change.Refused("the text has changed");
        }
        writing = true;
        try {
            Rewriting.apply(editor, snapshot, accepted.edits());
        } finally {
            writing = false;
        }
        cancel();
        show(answer.after().orElseThrow());
        return accepted;
    }

    private void end(Change change) {
        if (!gestures.isEmpty()) {
            listener.gestureEnded(gestures.remove(), change);
            performNext();
            listener.sessionChanged();
        }
    }

    @Override
    public void documentChanged(DocumentEvent event) {
        if (Display.getCurrent() == null) {
            display.asyncExec(this::outdate);
        } else if (!writing) {
            outdate();
        }
    }

    private void outdate() {
        if (started) {
            boolean wasBehind = isBehind();
            guest = Optional.empty();
            dropWork("the text has changed");
            // An undo from the diagram is not followed by more typing.
            follow(editor.getSite().getPage().getActivePart() instanceof IEditorPart ? TYPING_PAUSE_MILLIS : 0);
            if (!wasBehind) {
                listener.sessionChanged();
            }
        }
    }

    private void dropWork(String reason) {
        simulating.cancel();
        abandon(reason);
    }

    @Override
    protected Illustration compute(Snapshot snapshot, Cancellation cancellation) {
        return Illustration.of(
                guest.map(shown -> beside(snapshot, shown)).orElseGet(() -> map(snapshot, cancellation)));
    }

    private static MappedText beside(Snapshot snapshot, Guest guest) {
        Stream<String> own = DeclarationSpan.designs(snapshot.text()).stream().map(DeclarationSpan::name);
        return new MappedText(
                snapshot.file(),
                snapshot.text(),
                Stream.concat(own, Stream.of(guest.label())).toList(),
                Optional.of(guest.label()),
                guest.outcome().results().stream().findFirst(),
                guest.outcome().diagnostics(),
                guest.outcome().files());
    }

    private MappedText map(Snapshot snapshot, Cancellation cancellation) {
        return service().map(snapshot.file(), snapshot.text(), wantedDesign, cancellation);
    }

    @Override
    protected void show(Illustration result) {
        MappedText mapped = result.mapped();
        latest = Optional.of(mapped);
        simulated = Optional.empty();
        watchFilesOf(mapped);
        showsGuest = guest.isPresent();
        if (showsGuest) {
            lastGood = Optional.of(result).filter(any -> mapped.result().isPresent());
            simulated = lastGood;
        } else if (mapped.result().isPresent()) {
            lastGood = Optional.of(result);
            simulate(mapped, Budget.get().toNanos());
        } else {
            lastGood = lastGood.filter(good -> mayStandFor(good.mapped(), mapped));
        }
        listener.sessionChanged();
    }

    /** A picture stays while its design is broken or unreadable, but does not stand in for another design. */
    private static boolean mayStandFor(MappedText good, MappedText broken) {
        return broken.firstError().isPresent()
                && (good.design().equals(broken.design())
                        || good.design().filter(broken.designs()::contains).isEmpty());
    }

    @Override
    protected void failed() {
        Snapshot snapshot = Snapshot.of(editor);
        show(Illustration.of(new MappedText(
                snapshot.file(),
                snapshot.text(),
                latest.map(MappedText::designs).orElse(List.of()),
                latest.flatMap(MappedText::design),
                Optional.empty(),
                List.of(Diagnostic.error(Location.startOf(snapshot.file().toString()), BUG)),
                Set.of())));
    }

    /** Whether the mapping is still without its simulation, and none is on its way. */
    public boolean isOverBudget() {
        return current().isPresent() && simulated.isEmpty() && !isSimulating();
    }

    public void simulateWithoutBudget() {
        if (isOverBudget()) {
            simulate(current().orElseThrow(), Long.MAX_VALUE);
            listener.sessionChanged();
        }
    }

    private void simulate(MappedText mapped, long budgetNanos) {
        simulating.start(
                SIMULATION_DELAY_MILLIS,
                cancellation -> simulateWithin(budgetNanos, mapped, cancellation),
                result -> {
                    simulated = result;
                    result.ifPresent(ran -> watchFilesOf(ran.mapped()));
                    listener.sessionChanged();
                },
                listener::sessionChanged);
    }

    private Optional<Illustration> simulateWithin(long budgetNanos, MappedText mapped, Cancellation cancellation) {
        long start = System.nanoTime();
        try {
            return Optional.of(Illustration.of(service()
                    .simulate(mapped, () -> cancellation.isCancelled() || System.nanoTime() - start > budgetNanos)));
        } catch (CancellationException e) {
            return Optional.empty();
        }
    }

    private void watchFilesOf(MappedText mapped) {
        Set<Path> files = new HashSet<>(mapped.files());
        files.remove(mapped.file());
        otherFiles.watch(files);
    }

    /** Made in the background, since the first use of the flow loads the families. */
    private synchronized MappingService service() {
        if (service == null) {
            service = new MappingService(BuilderPlugin.get().flow().extensions(), Documents::read);
        }
        return service;
    }
}
