package dev.weft.ui.tests.sirius;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.sirius.DesignFile;
import dev.weft.sirius.elaborated.Dependence;
import dev.weft.sirius.elaborated.Link;
import dev.weft.sirius.elaborated.Operation;
import dev.weft.sirius.services.Looks;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.provider.ComposedAdapterFactory;
import org.eclipse.emf.edit.provider.IItemLabelProvider;
import org.junit.jupiter.api.Test;

class DiagramContentsTest extends ViewpointTestBase {
    private static final String ON_A_GRAPH = """
            kernel g from "g.dot";
            design Main { run g on Mesh; }
            """;

    private final Looks looks = new Looks();

    private String ends(Link link) {
        return names(List.of(structure.origin(link), structure.destination(link))).stream()
                .sorted()
                .collect(Collectors.joining(" - "));
    }

    private String ends(Dependence dependence) {
        return String.join(" > ", names(List.of(structure.origin(dependence), structure.destination(dependence))));
    }

    @Test
    void theArchitectureHasItsSitesAndEachPairOfLinksOnce() throws Exception {
        load(withPins());
        List<Link> links = structure.links(design());

        assertEquals(List.of("0, 0", "0, 1", "0, 2", "1, 0", "1, 1", "1, 2"), names(sites()));
        assertEquals("1, 0\nMemory\n2 registers", labels.partLabel(site("1, 0")));
        assertEquals("0, 2  Compute", labels.label(site("0, 2")));
        assertEquals(looks.partColour(site("0, 0")), looks.partColour(site("1, 0")));
        assertNotEquals(looks.partColour(site("0, 0")), looks.partColour(site("0, 1")));
        assertEquals(
                List.of(
                        "0, 0 - 0, 1",
                        "0, 0 - 1, 0",
                        "0, 1 - 0, 2",
                        "0, 1 - 1, 1",
                        "0, 2 - 1, 2",
                        "1, 0 - 1, 1",
                        "1, 1 - 1, 2"),
                links.stream().map(this::ends).sorted().toList());
        assertTrue(links.stream().allMatch(structure::isTwoWay));
    }

    @Test
    void theKernelHasItsOperationsAndDependences() throws Exception {
        load(withPins());

        assertEquals(1, structure.loops(design()).size());
        assertFalse(structure.hasNoLoop(structure.heading(design())));
        assertEquals(
                Set.of("y.load1 > y.mul1", "y.mul1 > y.add1", "y.add1 > y.store1"),
                structure.dependences(design()).stream().map(this::ends).collect(Collectors.toSet()));
        String heading = labels.label(structure.heading(design()));
        assertTrue(heading.startsWith("Main: scale on Small\nLoop 1, line 11: II 1 (optimal), 4 operations"), heading);
    }

    @Test
    void twoEdgesBetweenTheSameOperationsAreTwoDependences() throws Exception {
        create("g.dot", "digraph { a [opcode=add]; b [opcode=add]; a -> b; a -> b [distance=1]; }");
        load(ON_A_GRAPH);

        assertEquals(
                List.of("a > b ", "a > b +1"),
                structure.dependences(design()).stream()
                        .map(each -> ends(each) + " " + labels.label(each))
                        .sorted()
                        .toList());
    }

    @Test
    void theMappingHasEachOperationAtItsSiteAndTheLinksBetweenThem() throws Exception {
        // Each value has one cycle, and so only the direct link.
        load(withPins(
                "y.load1 at 0, 0 time 0", "y.mul1 at 0, 1 time 1", "y.add1 at 1, 1 time 2", "y.store1 at 1, 0 time 3"));

        assertEquals(List.of("y.add1"), names(structure.operations(site("1, 1"))));
        assertEquals(List.of(), structure.operations(site("0, 2")));
        assertEquals("t2  y.add1", labels.slotLabel(operation("y.add1")));
        assertEquals(Set.of("0, 0>0, 1", "0, 1>1, 1", "1, 1>1, 0"), Set.copyOf(names(structure.usedLinks(design()))));
        assertTrue(structure.usedLinks(design()).stream().noneMatch(structure::isUsedBothWays));
        assertNotEquals(looks.heatColour(site("1, 1")), looks.heatColour(site("0, 2")));
    }

    @Test
    void aDesignWithNoLoopSaysSo() throws Exception {
        load("kernel k(out y: i32) { y = 1; }\ndesign Main { run k on Mesh; }\n");

        assertTrue(structure.hasNoLoop(structure.heading(design())));
        assertEquals("Main: k on Mesh\nNo loop is mapped", labels.label(structure.heading(design())));
    }

    @Test
    void markupInANameStaysTextAndAReferenceToItResolves() throws Exception {
        String name = "<b>&\" 100%/#";
        create("g.dot", "digraph { \"<b>&\\\" 100%/#\" [opcode=add]; }");
        load(ON_A_GRAPH);
        Operation operation = operation(name);
        URI saved = URI.createURI(EcoreUtil.getURI(operation).toString());

        assertEquals("t0  " + name, labels.slotLabel(operation));
        assertEquals(name, labels.label(operation).lines().findFirst().orElseThrow());
        assertSame(operation, resource.getResourceSet().getEObject(saved, false));
        assertEquals(name, DesignFile.nameOf((Operation) new ResourceSetImpl().getEObject(saved, true)));
    }

    @Test
    void aDamagedReferenceResolvesToNothing() throws Exception {
        load(withPins());

        for (String fragment : List.of("StandIn/Main/a", "Thing/Main/a", "Site/Main/%zz", "Site/Main")) {
            assertNull(resource.getEObject(fragment), fragment);
        }
    }

    @Test
    void anErrorKeepsTheLastDiagramAndSaysThatItIsOutOfDate() throws Exception {
        load(withPins("y.mul1 at 1, 2"));
        List<Integer> colour = looks.partColour(site("0, 0"));

        reload(withPins("y.mul1 at 1, 2").replace("links mesh;", "links mesh mesh;"));

        assertEquals(List.of("y.mul1"), names(structure.operations(site("1, 2"))));
        String heading = labels.label(structure.heading(design()));
        assertTrue(heading.startsWith("Out of date: main.weft:7:14: "), heading);
        assertNotEquals(colour, looks.partColour(site("0, 0")));

        reload(withPins("y.mul1 at 0, 2"));

        assertEquals(List.of("y.mul1"), names(structure.operations(site("0, 2"))));
        assertEquals(colour, looks.partColour(site("0, 0")));
    }

    @Test
    void aLongHeadingIsBrokenIntoLinesAndLosesNoWord() throws Exception {
        String name = "d".repeat(100);
        load(withPins("y.mul1 at 1, 1", "y.add1 at 1, 1").replace("Main", name));

        String heading = labels.label(structure.heading(design()));

        assertTrue(heading.lines().allMatch(line -> line.length() <= 90), heading);
        assertTrue(heading.startsWith("d".repeat(90) + "\n" + "d".repeat(10) + ": scale on Small\nLoop 1"), heading);
        assertTrue(
                heading.replace('\n', ' ').endsWith("2 operations are pinned to (1, 1), which issues one a cycle"),
                heading);
        assertEquals(1, labels.label(structure.loops(design()).get(0)).lines().count());
    }

    @Test
    void aRefreshNoticesAChangeOfAnotherFile() throws Exception {
        IFile graph = create("g.dot", "digraph { a [opcode=add]; }");
        load(ON_A_GRAPH);
        Operation gone = operation("a");
        long before = graph.getLocalTimeStamp();

        create("g.dot", "digraph { b [opcode=add]; }").setLocalTimeStamp(before + 2000);

        assertEquals(
                List.of("b"),
                names(structure.operations(structure.loops(design()).get(0))));
        assertEquals("a", labels.label(gone));
    }

    @Test
    void theExplorerNamesTheModelWithoutItsText() throws Exception {
        load(withPins());
        ComposedAdapterFactory providers =
                new ComposedAdapterFactory(ComposedAdapterFactory.Descriptor.Registry.INSTANCE);

        assertEquals(
                List.of("Model", "Design Main", "Site 0, 1"),
                List.<EObject>of(design().eContainer(), design(), site("0, 1")).stream()
                        .map(each ->
                                ((IItemLabelProvider) providers.adapt(each, IItemLabelProvider.class)).getText(each))
                        .toList());
    }
}
