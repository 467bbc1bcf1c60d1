package dev.weft.ui.tests.sirius;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.sirius.ViewpointPlugin;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.w3c.dom.Element;

class DescriptionTest {
    private final Bundle bundle = FrameworkUtil.getBundle(ViewpointPlugin.class);

    private String read(String entry) throws IOException {
        try (InputStream input = bundle.getEntry(entry).openStream()) {
            return new String(input.readAllBytes(), UTF_8);
        }
    }

    private void assertNoticed(String right, String wrong, String fault) throws Exception {
        String broken = read(ViewpointPlugin.DESCRIPTION).replace(right, wrong);
        Set<String> faults = NameCheck.faults(Odesign.parse(broken), bundle);
        assertTrue(faults.contains(fault), wrong + " gives " + faults);
    }

    @Test
    void everythingThatItNamesExists() throws Exception {
        assertEquals(Set.of(), NameCheck.faults(Odesign.parse(read(ViewpointPlugin.DESCRIPTION)), bundle));
    }

    @Test
    void theCheckNoticesEachKindOfWrongName() throws Exception {
        assertNoticed("weft.dev/elaborated", "weft.dev/other", "no metamodel http://weft.dev/other#/");
        assertNoticed("elaborated::Site", "elaborated::Place", "no type elaborated::Place");
        assertNoticed("targetClass=\"syntax::", "targetClass=\"elaborated::", "no type elaborated::Design");
        assertNoticed("self.name", "self.title", "no feature Design.title");
        assertNoticed("services.Looks", "services.Paints", "no service class dev.weft.sirius.services.Paints");
        assertNoticed("element.pin()", "element.fix()", "no service Operation.fix()");
        assertNoticed("moveTo(newSemanticContainer)", "moveTo(there)", "no variable there");
        assertNoticed("icons/unpin.png", "icons/free.png", "no icon /dev.weft.sirius/icons/free.png");
        assertNoticed(" name=\"Move\"", " name=\"Drop\"", "no element @ownedTools[name='Move']");
    }

    @Test
    void theCheckNoticesAServiceInTheWrongPlace() throws Exception {
        assertNoticed("self.partLabel()", "self.slotLabel()", "no service Site.slotLabel()");
        assertNoticed("self.heatColour()", "self.fillColour()", "no service Site.fillColour()");
        assertNoticed("element.freezeAll()", "element.pin()", "no service Design.pin()");
        assertNoticed("moveTo(newSemanticContainer)", "moveTo(element)", "no service Operation.moveTo(element)");
        assertNoticed("self.loops()", "self.links()", "links gives the wrong type for semanticCandidatesExpression");
        assertNoticed("self.isDashed()", "self.label()", "label gives the wrong type for predicateExpression");
        assertNoticed("self.usedLinks()", "self.links()", "nothing calls usedLinks");
        assertNoticed("self.loops()", "self.loops()->first()", "not a thin expression: aql:self.loops()->first()");
    }

    @Test
    void itHasThreeDiagramsAndNothingInThemCanBeDeleted() throws Exception {
        Odesign odesign = Odesign.parse(read(ViewpointPlugin.DESCRIPTION));

        assertEquals(
                List.of("Architecture", "Kernel", "Mapping"),
                odesign.elements("ownedRepresentations").stream()
                        .map(diagram -> diagram.getAttribute("name"))
                        .toList());
        for (Element element : odesign.elements("*")) {
            if (element.getTagName().endsWith("Mappings")) {
                Element tool = odesign.resolve(element.getAttribute("deletionDescription"))
                        .orElseThrow();
                assertEquals("aql:false", tool.getAttribute("precondition"));
            }
        }
    }

    @Test
    void theBundleStartsWithoutSiriusAndOffersItsActivatorToIt() throws Exception {
        Element component =
                Odesign.parse(read("plugin.xml")).elements("component").get(0);

        assertNull(Platform.getBundle("org.eclipse.sirius"));
        assertInstanceOf(
                ViewpointPlugin.class,
                bundle.loadClass(component.getAttribute("class"))
                        .getConstructor()
                        .newInstance());
        assertEquals(component.getAttribute("class"), bundle.getHeaders().get("Bundle-Activator"));
        assertEquals(Bundle.ACTIVE, bundle.getState());
    }
}
