package dev.weft.ui.diagram;

import dev.weft.report.Picture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Widget;

/** Arranges a sheet's pictures: the kernel on the left, and beside it the hardware over the schedule. */
final class Panes {
    private static final int SASH = 4;

    private final Composite stack;
    private final StackLayout layers = new StackLayout();
    private final Composite blank;
    private final Label message;
    private final SashForm columns;
    private final List<Consumer<Pane>> equipment = new ArrayList<>();
    private final List<Pane> panes = new ArrayList<>();
    private final Map<Picture.Role, Integer> heights =
            new EnumMap<>(Map.of(Picture.Role.KERNEL, 1000, Picture.Role.HARDWARE, 580, Picture.Role.SCHEDULE, 420));
    private int[] widths = {33, 67};
    private List<String> arranged = List.of();
    private Optional<Pane> active = Optional.empty();

    Panes(Composite parent, Consumer<Pane> equip) {
        equipment.add(equip);
        stack = new Composite(parent, SWT.NONE);
        stack.setLayout(layers);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(stack);
        blank = new Composite(stack, SWT.NONE);
        GridLayoutFactory.swtDefaults().applyTo(blank);
        message = new Label(blank, SWT.WRAP | SWT.CENTER);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, true)
                .applyTo(message);
        columns = new SashForm(stack, SWT.HORIZONTAL);
        columns.setSashWidth(SASH);
    }

    /** Is done to each pane that is made from now on. */
    void equip(Consumer<Pane> more) {
        equipment.add(more);
    }

    /** The hardware comes first, since it is where the user looks. */
    List<Pane> all() {
        return panes.stream()
                .sorted(Comparator.comparing(pane -> pane.picture().role() != Picture.Role.HARDWARE))
                .toList();
    }

    Optional<Pane> withRole(Picture.Role role) {
        return panes.stream().filter(pane -> pane.picture().role() == role).findFirst();
    }

    Optional<Pane> of(Widget canvas) {
        return panes.stream().filter(pane -> pane.canvas() == canvas).findFirst();
    }

    /** The one that had the focus last. */
    Optional<Pane> active() {
        return active;
    }

    /** Panes that suit the pictures stay, with their zoom and their sizes, as long as the design does. */
    void arrange(List<Picture> pictures, String design) {
        List<Picture> sorted =
                pictures.stream().sorted(Comparator.comparing(Picture::role)).toList();
        List<String> wanted = sorted.stream()
                .map(picture -> design + "/" + picture.role() + "/" + picture.id())
                .toList();
        if (wanted.equals(arranged)) {
            for (int i = 0; i < sorted.size(); i++) {
                panes.get(i).setPicture(sorted.get(i));
            }
            return;
        }
        boolean hadFocus = blank.isFocusControl()
                || panes.stream().anyMatch(pane -> pane.canvas().isFocusControl());
        clear(hadFocus);
        arranged = wanted;
        Map<Boolean, List<Picture>> byKernel =
                sorted.stream().collect(Collectors.partitioningBy(picture -> picture.role() == Picture.Role.KERNEL));
        if (addColumn(byKernel.get(true)) & addColumn(byKernel.get(false))) {
            columns.setWeights(widths);
        }
        columns.layout(true, true);
        all().stream().findFirst().ifPresent(this::activate);
        raise(panes.isEmpty() ? blank : columns);
        if (hadFocus) {
            setFocus();
        }
    }

    /** The sizes that the user has dragged the panes to are kept for the next ones. */
    private void clear(boolean hadFocus) {
        List<Pane> old = List.copyOf(panes);
        panes.clear();
        active = Optional.empty();
        raise(blank);
        if (hadFocus) {
            setFocus();
        }
        if (columns.getWeights().length == widths.length) {
            widths = columns.getWeights();
        }
        for (Pane pane : old) {
            SashForm column = (SashForm) pane.control().getParent();
            int place = Arrays.stream(column.getChildren())
                    .filter(Composite.class::isInstance)
                    .toList()
                    .indexOf(pane.control());
            heights.put(pane.picture().role(), Math.max(1, column.getWeights()[place]));
        }
        columns.setMaximizedControl(null);
        Arrays.stream(columns.getChildren()).filter(SashForm.class::isInstance).forEach(Control::dispose);
    }

    private boolean addColumn(List<Picture> pictures) {
        if (pictures.isEmpty()) {
            return false;
        }
        SashForm column = new SashForm(columns, SWT.VERTICAL);
        column.setSashWidth(SASH);
        for (Picture picture : pictures) {
            Pane pane = new Pane(column, picture, this::toggleEnlarged);
            panes.add(pane);
            pane.canvas().addListener(SWT.FocusIn, event -> activate(pane));
            equipment.forEach(equip -> equip.accept(pane));
        }
        column.setWeights(
                pictures.stream().map(Picture::role).mapToInt(heights::get).toArray());
        return true;
    }

    /** While panes are disposed of, the toolkit may hand the focus to one that is about to go. */
    void activate(Pane wanted) {
        if (panes.contains(wanted)) {
            active = Optional.of(wanted);
            panes.forEach(pane -> pane.setActive(pane == wanted));
        }
    }

    void toggleEnlarged(Pane pane) {
        boolean enlarge = columns.getMaximizedControl() == null;
        SashForm column = (SashForm) pane.control().getParent();
        column.setMaximizedControl(enlarge ? pane.control() : null);
        columns.setMaximizedControl(enlarge ? column : null);
        pane.setEnlarged(enlarge);
        pane.canvas().setFocus();
    }

    /** Whether no other pane fills the room. */
    boolean shows(Pane pane) {
        return columns.getMaximizedControl() == null
                || ((SashForm) columns.getMaximizedControl()).getMaximizedControl() == pane.control();
    }

    /** What stands in the middle while there are no pictures. */
    void setMessage(String text) {
        message.setText(LegacyActionTools.escapeMnemonics(text));
        blank.layout();
        raise(panes.isEmpty() ? blank : columns);
    }

    private void raise(Control layer) {
        if (layers.topControl != layer) {
            layers.topControl = layer;
            stack.layout();
        }
    }

    void setFocus() {
        active.<Control>map(Pane::canvas).orElse(blank).forceFocus();
    }

    void setGreyed(boolean greyed) {
        panes.forEach(pane -> pane.canvas().setGreyed(greyed));
    }

    void drawAgain() {
        panes.forEach(pane -> pane.canvas().drawAgain());
    }

    boolean isDrawing() {
        return panes.stream().anyMatch(Pane::isDrawing);
    }

    void stopDrawing() {
        panes.forEach(Pane::stopDrawing);
    }
}
