package dev.weft.sirius.services;

import dev.weft.sirius.DesignFile;
import dev.weft.sirius.elaborated.Heading;
import dev.weft.sirius.elaborated.Site;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EContentAdapter;

/**
 * Holds a diagram's sites in their rows and columns, under its heading. No layout of Sirius's makes a tight grid, and
 * nested compartments take it minutes at 4x4. So this writes the bounds into the diagram, which is an EMF model, as
 * part of whichever transaction disturbs them. They follow from the diagram alone, so an undo needs nothing more.
 */
final class GridKeeper extends EContentAdapter {
    private static final int MARGIN = 12;
    private static final int GAP = 36;
    private static final int LINE_HEIGHT = 17;
    private static final int CHARACTER_WIDTH = 7;
    private static final int PADDING = 30;
    private static final Set<String> CONTENTS = Set.of("name", "ownedElements", "ownedDiagramElements");

    private final EObject diagram;
    private final Set<EObject> nodes = new LinkedHashSet<>();
    private Sizes sizes;

    private record Size(int width, int height) {}

    private record Sizes(Size heading, Size site) {}

    private GridKeeper(EObject diagram) {
        this.diagram = diagram;
        sizes = measure();
    }

    /** It changes nothing yet, since the caller may have no transaction. */
    static void watch(EObject diagram) {
        if (diagram.eAdapters().stream().noneMatch(GridKeeper.class::isInstance)) {
            diagram.eAdapters().add(new GridKeeper(diagram));
        }
    }

    @Override
    protected void setTarget(EObject object) {
        super.setTarget(object);
        if (object.eClass().getEStructuralFeature("layoutConstraint") != null) {
            nodes.add(object);
        }
    }

    @Override
    protected void unsetTarget(EObject object) {
        super.unsetTarget(object);
        nodes.remove(object);
    }

    @Override
    public void notifyChanged(Notification notification) {
        super.notifyChanged(notification);
        if (notification.isTouch() || !(notification.getFeature() instanceof EStructuralFeature feature)) {
            return;
        }
        EObject changed = (EObject) notification.getNotifier();
        Sizes wanted = CONTENTS.contains(feature.getName()) ? measure() : sizes;
        if (!wanted.equals(sizes)) {
            sizes = wanted;
            List.copyOf(nodes).forEach(this::place);
        }
        // A node has come, has got its element or bounds, or has been moved.
        for (Object candidate : new Object[] {notification.getNewValue(), changed, changed.eContainer()}) {
            if (candidate instanceof EObject node && nodes.contains(node)) {
                place(node);
            }
        }
    }

    /** Room for the fullest site and the longest label. */
    private Sizes measure() {
        Size heading = new Size(0, 0);
        int lines = 2;
        int characters = 0;
        for (EObject element : children(diagram, "ownedDiagramElements")) {
            if (get(element, "target") instanceof Site) {
                List<EObject> items = children(element, "ownedElements");
                lines = Math.max(lines, items.size());
                characters = Math.max(characters, widthOfLabel(element));
                for (EObject item : items) {
                    characters = Math.max(characters, widthOfLabel(item));
                }
            } else if (get(element, "target") instanceof Heading && get(element, "name") instanceof String label) {
                heading = new Size(
                        PADDING + widthOfLabel(element) * CHARACTER_WIDTH,
                        (int) label.lines().count() * LINE_HEIGHT + MARGIN);
            }
        }
        return new Sizes(heading, new Size(PADDING + characters * CHARACTER_WIDTH, PADDING + lines * LINE_HEIGHT));
    }

    private static int widthOfLabel(EObject element) {
        return get(element, "name") instanceof String label
                ? label.lines().mapToInt(String::length).max().orElse(0)
                : 0;
    }

    private void place(EObject node) {
        if (!(get(node, "element") instanceof EObject element
                && element.eContainer() == diagram
                && get(node, "layoutConstraint") instanceof EObject bounds
                && get(node.eContainer(), "element") == diagram)) {
            return;
        }
        Object target = get(element, "target");
        if (target instanceof Site site) {
            Size cell = sizes.site();
            String[] coordinates = DesignFile.nameOf(site).split(", ");
            int x = MARGIN + Integer.parseInt(coordinates[1]) * (cell.width() + GAP);
            int y = 2 * MARGIN + sizes.heading().height() + Integer.parseInt(coordinates[0]) * (cell.height() + GAP);
            setBounds(bounds, x, y, cell);
        } else if (target instanceof Heading) {
            setBounds(bounds, MARGIN, MARGIN, sizes.heading());
        }
    }

    private static void setBounds(EObject bounds, int x, int y, Size size) {
        set(bounds, "x", x);
        set(bounds, "y", y);
        set(bounds, "width", size.width());
        set(bounds, "height", size.height());
    }

    private static void set(EObject object, String name, Integer value) {
        if (get(object, name) instanceof Integer present && !present.equals(value)) {
            object.eSet(object.eClass().getEStructuralFeature(name), value);
        }
    }

    /** Null where there is no such object or feature. */
    private static Object get(EObject object, String name) {
        EStructuralFeature feature = object == null ? null : object.eClass().getEStructuralFeature(name);
        return feature == null ? null : object.eGet(feature);
    }

    private static List<EObject> children(EObject object, String name) {
        return get(object, name) instanceof List<?> list
                ? list.stream().map(EObject.class::cast).toList()
                : List.of();
    }
}
