package dev.weft.ui.tests.sirius;

import dev.weft.model.syntax.Design;
import dev.weft.sirius.DesignFile;
import dev.weft.sirius.elaborated.Operation;
import dev.weft.sirius.elaborated.Site;
import dev.weft.sirius.elaborated.StandIn;
import dev.weft.sirius.services.Labels;
import dev.weft.sirius.services.Structure;
import dev.weft.ui.tests.EditorTestBase;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** Loads a workspace file as a Sirius session does, and calls the services as the description does. */
abstract class ViewpointTestBase extends EditorTestBase {
    /** Its operations are y.load1, y.mul1, y.add1 and y.store1, in a chain. Its design takes further members. */
    static final String TEXT = """
            // Only the left column reaches memory.
            architecture Small is array {
              pe Compute { ops = [integer]; registers = 2; }
              pe Memory extends Compute { ops = [integer, load, store]; }
              grid 2, 3 of Compute;   /* two rows */
              at *, 0 use Memory;
              links mesh;
              routing = crossbar;
            }
            kernel scale(in x: i32[8], out y: i32[8]) {
              for i in 0..<8 { y[i] = x[i] * 3 + 1; }
            }
            design Main {
              run scale on Small; // größer
            %s}
            """;

    final Structure structure = new Structure();
    final Labels labels = new Labels();
    IFile file;
    Resource resource;

    static String withPins(String... pins) {
        StringBuilder block = new StringBuilder();
        for (String pin : pins) {
            block.append("    place ").append(pin).append(";\n");
        }
        return TEXT.formatted(pins.length == 0 ? "" : "  mapping {\n" + block + "  }\n");
    }

    final void load(String text) throws Exception {
        file = create("main.weft", text);
        resource = new ResourceSetImpl()
                .getResource(URI.createPlatformResourceURI(file.getFullPath().toString(), true), true);
    }

    /** As Sirius does when a text editor has saved the file. */
    final void reload(String text) throws Exception {
        create("main.weft", text);
        resource.unload();
        resource.load(null);
    }

    final Design design() {
        return resource.getContents().get(0).eContents().stream()
                .filter(Design.class::isInstance)
                .map(Design.class::cast)
                .findFirst()
                .orElseThrow();
    }

    final List<Site> sites() {
        return structure.sites(design(), EcoreUtil.create(EcorePackage.Literals.EOBJECT));
    }

    final Site site(String name) {
        return named(sites(), name);
    }

    final Operation operation(String name) {
        return named(structure.operations(structure.loops(design()).get(0)), name);
    }

    static <T extends StandIn> T named(List<T> standIns, String name) {
        return standIns.stream()
                .filter(standIn -> DesignFile.nameOf(standIn).equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " is not in " + names(standIns)));
    }

    static List<String> names(List<? extends StandIn> standIns) {
        return standIns.stream().map(DesignFile::nameOf).toList();
    }
}
