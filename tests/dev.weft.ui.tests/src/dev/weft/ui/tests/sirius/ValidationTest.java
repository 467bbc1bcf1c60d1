package dev.weft.ui.tests.sirius;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.sirius.services.Validation;
import org.junit.jupiter.api.Test;

class ValidationTest extends ViewpointTestBase {
    private final Validation validation = new Validation();

    @Test
    void aSoundDesignHasNoFindings() throws Exception {
        load(withPins("y.mul1 at 1, 1"));

        assertEquals("", validation.errors(design()) + validation.warnings(design()) + validation.costOfPins(design()));
    }

    @Test
    void anIllegalPinIsAnErrorAtItsLine() throws Exception {
        load(withPins("y.load1 at 0, 2"));

        String errors = validation.errors(design());
        assertTrue(errors.startsWith("main.weft:16:") && errors.contains("`load`"), errors);
    }

    @Test
    void aWarningNamesItsOwnFile() throws Exception {
        create("g.dot", "digraph {\n a [opcode=add]; b [opcode=add]; a -> b; b -> a; }");
        load("kernel g from \"g.dot\";\ndesign Main { run g on Mesh; }\n");

        assertEquals("", validation.errors(design()));
        assertTrue(validation.warnings(design()).startsWith("g.dot:2:"), validation.warnings(design()));
    }

    @Test
    void twoPinsOnOnePeCostACycle() throws Exception {
        load(withPins("y.mul1 at 1, 1", "y.add1 at 1, 1"));

        assertEquals("", validation.errors(design()));
        assertEquals("Loop 1, line 11: the pins raise the II from 1 to 2", validation.costOfPins(design()));
    }
}
