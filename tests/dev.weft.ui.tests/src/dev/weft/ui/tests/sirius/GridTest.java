package dev.weft.ui.tests.sirius;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.sirius.DesignFile;
import dev.weft.sirius.elaborated.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EcoreFactory;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The diagram here is a mock: one class with the features of Sirius's and GMF's that the grid reads and writes. */
class GridTest extends ViewpointTestBase {
    private final EClass type = EcoreFactory.eINSTANCE.createEClass();
    private final Map<String, EObject> nodes = new HashMap<>();
    private EObject diagram;
    private EObject view;

    @BeforeEach
    void drawTheSites() throws Exception {
        EcoreFactory.eINSTANCE.createEPackage().getEClassifiers().add(type);
        attribute("name", EcorePackage.Literals.ESTRING);
        List.of("x", "y", "width", "height").forEach(name -> attribute(name, EcorePackage.Literals.EINT));
        List.of("target", "element").forEach(name -> reference(name, false, 1));
        List.of("ownedDiagramElements", "ownedElements", "children").forEach(name -> reference(name, true, -1));
        reference("layoutConstraint", true, 1);
        load(withPins());
        diagram = EcoreUtil.create(type);
        view = add(diagram, "children");
        set(view, "element", diagram);
        for (Site site : structure.sites(design(), diagram)) {
            EObject element = add(diagram, "ownedDiagramElements");
            set(element, "target", site);
            set(element, "name", labels.label(site));
            EObject node = add(view, "children");
            set(node, "element", element);
            set(node, "layoutConstraint", EcoreUtil.create(type));
            nodes.put(DesignFile.nameOf(site), node);
        }
    }

    private void attribute(String name, EClassifier valueType) {
        EAttribute attribute = EcoreFactory.eINSTANCE.createEAttribute();
        attribute.setName(name);
        attribute.setEType(valueType);
        type.getEStructuralFeatures().add(attribute);
    }

    private void reference(String name, boolean contains, int upperBound) {
        EReference reference = EcoreFactory.eINSTANCE.createEReference();
        reference.setName(name);
        reference.setEType(EcorePackage.Literals.EOBJECT);
        reference.setContainment(contains);
        reference.setUpperBound(upperBound);
        type.getEStructuralFeatures().add(reference);
    }

    private void set(EObject object, String name, Object value) {
        object.eSet(type.getEStructuralFeature(name), value);
    }

    private Object get(EObject object, String name) {
        return object.eGet(type.getEStructuralFeature(name));
    }

    @SuppressWarnings("unchecked")
    private EObject add(EObject parent, String name) {
        EObject child = EcoreUtil.create(type);
        ((List<EObject>) get(parent, name)).add(child);
        return child;
    }

    private EObject bounds(String site) {
        return (EObject) get(nodes.get(site), "layoutConstraint");
    }

    private int bound(String site, String name) {
        return (Integer) get(bounds(site), name);
    }

    private void assertGrid() {
        for (int column = 0; column < 3; column++) {
            String upper = "0, " + column;
            String lower = "1, " + column;
            assertEquals(bound(upper, "x"), bound(lower, "x"));
            assertEquals(bound("0, 0", "y"), bound(upper, "y"));
            assertEquals(bound("1, 0", "y"), bound(lower, "y"));
            assertTrue(bound(upper, "y") + bound(upper, "height") < bound(lower, "y"));
            String left = "0, " + (column - 1);
            assertTrue(column == 0 || bound(left, "x") + bound(left, "width") < bound(upper, "x"));
        }
    }

    @Test
    void sitesStandInRowsAndColumnsAndOneThatIsMovedGoesBack() {
        assertGrid();

        set(bounds("1, 1"), "x", 0);

        assertGrid();
    }

    @Test
    void everySiteGrowsWithTheFullest() {
        int height = bound("1, 2", "height");
        int width = bound("1, 2", "width");

        for (int i = 0; i < 5; i++) {
            set(add((EObject) get(nodes.get("0, 0"), "element"), "ownedElements"), "name", "a long name".repeat(i));
        }

        assertTrue(bound("1, 2", "height") > height && bound("1, 2", "width") > width);
        assertGrid();
    }
}
