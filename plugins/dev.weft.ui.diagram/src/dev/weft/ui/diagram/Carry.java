package dev.weft.ui.diagram;

import dev.weft.dsl.ide.mapping.Gesture;
import dev.weft.dsl.ide.mapping.MappedText;
import dev.weft.engine.placement.Advice;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Position;
import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Rgb;
import dev.weft.report.scene.Subject;
import dev.weft.ui.Tone;
import dev.weft.ui.diagram.canvas.SceneCanvas;
import dev.weft.ui.diagram.canvas.SwtPainter;
import dev.weft.ui.diagram.canvas.Viewport;
import dev.weft.ui.diagram.session.MappingSession;
import dev.weft.ui.editor.LatestJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.swt.graphics.GC;

/**
 * An operation on its way to another place, by the mouse or by the keys. The targets in sight are judged in the
 * background, and light up as their advice comes in.
 */
final class Carry {
    private static final double AIM_RING = 3;

    /** Where the operation would land. */
    private record Aim(Pane pane, Point point, Optional<Figure> target) {}

    private final Diagram diagram;
    private final LatestJob judging = new LatestJob("Judging the targets of a move");
    private Map<Gesture, Advice> advice = new ConcurrentHashMap<>();
    private Placed operation;
    private boolean swapping;
    private Optional<Aim> aim = Optional.empty();

    Carry(Diagram diagram) {
        this.diagram = diagram;
    }

    boolean isActive() {
        return operation != null;
    }

    boolean isJudging() {
        return judging.isPending();
    }

    /** Takes up the selected operation, if it may be moved. */
    void start(boolean swap) {
        if (diagram.selected().isPresent() && diagram.checkEditable()) {
            operation = diagram.selected().get();
            swapping = swap;
            advice = new ConcurrentHashMap<>();
            aim = Optional.empty();
            judge();
        }
    }

    /** For the keys: the cursor starts where the operation is, in the active picture if that has targets. */
    void startWithCursor(boolean swap) {
        start(swap);
        if (isActive()) {
            List<Pane> panes = panesWithTargets();
            diagram.panes()
                    .active()
                    .filter(panes::contains)
                    .or(() -> panes.stream().findFirst())
                    .ifPresentOrElse(this::putCursorIn, this::cancel);
        }
    }

    void moveCursorToNextPane() {
        List<Pane> panes = panesWithTargets();
        if (!panes.isEmpty()) {
            putCursorIn(panes.get((aim.map(Aim::pane).map(panes::indexOf).orElse(-1) + 1) % panes.size()));
        }
    }

    private List<Pane> panesWithTargets() {
        return diagram.panes().all().stream()
                .filter(pane -> diagram.panes().shows(pane) && !targets(pane).isEmpty())
                .toList();
    }

    private void putCursorIn(Pane pane) {
        List<Figure> targets = targets(pane);
        targets.stream()
                .filter(this::isHome)
                .findFirst()
                .or(() -> targets.stream().findFirst())
                .ifPresent(target -> putCursorOn(pane, target));
    }

    void moveCursor(Direction direction) {
        aim.ifPresent(present -> direction
                .next(
                        present.target()
                                .map(figure -> Marks.boxOf(figure).centre())
                                .orElse(present.point()),
                        targets(present.pane()))
                .ifPresent(target -> putCursorOn(present.pane(), target)));
    }

    private void putCursorOn(Pane pane, Figure target) {
        pane.canvas().reveal(target.bounds());
        Rect box = Marks.boxOf(target);
        setAim(Optional.of(new Aim(pane, new Point(box.centre().x(), box.bottom()), Optional.of(target))));
    }

    /** By a pixel of a pane. */
    void aimAt(Pane pane, int x, int y) {
        Point point = pane.canvas().viewport().toScene(x, y);
        setAim(Optional.of(new Aim(pane, point, pane.figureAt(x, y, targetKind()))));
    }

    void aimAtNothing() {
        setAim(Optional.empty());
    }

    private void setAim(Optional<Aim> wanted) {
        aim.ifPresent(present -> present.pane().canvas().redraw());
        aim = wanted;
        aim.ifPresent(present -> present.pane().canvas().redraw());
        tell();
    }

    /** Whether the targets are other operations, and not sites. */
    void setSwapping(boolean wanted) {
        if (swapping != wanted) {
            swapping = wanted;
            judge();
        }
    }

    /** Lets the operation down. Where there is no target, or where it came from, nothing changes. */
    void finish() {
        Optional<Gesture> gesture = aimed();
        cancel();
        gesture.ifPresent(diagram::perform);
    }

    void cancel() {
        if (isActive()) {
            reset();
            diagram.panes().drawAgain();
            diagram.tellSelection();
        }
    }

    /** Touches no widget. */
    void reset() {
        judging.cancel();
        operation = null;
        aim = Optional.empty();
    }

    void sightChanged() {
        if (isActive()) {
            judge();
        }
    }

    private Class<? extends Subject> targetKind() {
        return swapping ? Subject.Operation.class : Subject.Site.class;
    }

    private List<Figure> targets(Pane pane) {
        return pane.figures(targetKind());
    }

    private boolean isHome(Figure target) {
        Position home = operation.position();
        return List.<Subject>of(
                        new Subject.Operation(operation.name()),
                        new Subject.Site(home),
                        new Subject.Site(home.withoutTime()))
                .contains(target.subject().orElseThrow());
    }

    private Gesture gestureFor(Figure target) {
        if (target.subject().orElseThrow() instanceof Subject.Site site) {
            return site.position().time().isPresent()
                    ? new Gesture.Place(operation.name(), site.position())
                    : new Gesture.Move(operation.name(), site.position());
        }
        return new Gesture.Swap(operation.name(), Pane.operationOf(target).orElseThrow());
    }

    private Optional<Gesture> aimed() {
        return aim.flatMap(Aim::target).filter(target -> !isHome(target)).map(this::gestureFor);
    }

    private void judge() {
        MappingSession session = diagram.session().orElseThrow();
        MappedText mapped = diagram.mapped().orElseThrow();
        Map<Gesture, Advice> known = advice;
        List<Gesture> inSight = new ArrayList<>();
        for (Pane pane : diagram.panes().all()) {
            Rect sight = pane.canvas().visible();
            targets(pane).stream()
                    .filter(target -> sight.intersects(target.bounds()))
                    .forEach(target -> inSight.add(gestureFor(target)));
        }
        judging.start(
                0,
                cancellation -> {
                    for (Gesture gesture : inSight) {
                        cancellation.check();
                        known.computeIfAbsent(gesture, key -> session.advise(mapped, key));
                    }
                    return known;
                },
                all -> {
                    diagram.panes().drawAgain();
                    tell();
                },
                this::cancel);
    }

    private Optional<Advice> aimedAdvice() {
        return aimed().map(advice::get);
    }

    private String note() {
        String what = aimed().map(gesture -> {
                    if (gesture instanceof Gesture.Place place) {
                        return gesture.label() + " at " + place.position();
                    }
                    return gesture instanceof Gesture.Move move
                            ? gesture.label() + " to " + move.site()
                            : gesture.label();
                })
                .orElse(operation.name());
        return what
                + aimedAdvice()
                        .filter(found -> found.kind() != Advice.Kind.FINE)
                        .map(found -> (found.isLegal() ? " is costly: " : " is illegal: ") + found.reason())
                        .orElse("");
    }

    private void tell() {
        if (aimed().isEmpty()) {
            diagram.say(
                    Tone.QUIET,
                    (swapping ? "Choose the operation to swap with " : "Choose a place for ") + operation.name()
                            + ". A solid outline is fine, a dashed one costly, and what is struck out is illegal."
                            + " Esc cancels.");
        } else {
            diagram.say(
                    switch (aimedAdvice().orElse(Advice.FINE).kind()) {
                        case FINE -> Tone.PLAIN;
                        case COSTLY -> Tone.NOTICE;
                        case ILLEGAL -> Tone.BAD;
                    },
                    note());
        }
    }

    void markTargets(SwtPainter painter, Pane pane) {
        if (isActive()) {
            for (Figure target : targets(pane)) {
                Advice found = painter.shows(target) && !isHome(target) ? advice.get(gestureFor(target)) : null;
                if (found != null) {
                    Marks.target(painter, target, found.kind());
                }
            }
        }
    }

    void paintAim(GC gc, Pane pane) {
        aim.filter(present -> present.pane() == pane).ifPresent(present -> {
            SceneCanvas canvas = pane.canvas();
            Rgb colour = aimedAdvice().map(Advice::kind).map(Marks::colourOf).orElse(Marks.ACCENT);
            present.target()
                    .ifPresent(
                            target -> canvas.paintOver(gc, painter -> Marks.ring(painter, target, colour, AIM_RING)));
            Viewport viewport = canvas.viewport();
            Callout.paint(
                    gc,
                    canvas.getClientArea(),
                    (int) viewport.x(present.point().x()),
                    (int) viewport.y(present.point().y()),
                    note(),
                    colour);
        });
    }
}
