package dev.weft.family.array.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches.Trait;
import dev.weft.family.array.mapping.Placement;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each trait of a crossbar, on routes worked out on paper: one that it rules out, and one that it allows. */
class SwitchRulesTest {
    private final SmallMapping mapping = new SmallMapping(Routing.CROSSBAR);

    private void assertLegal() {
        assertEquals(List.of(), mapping.violations());
        assertEquals(Optional.empty(), mapping.symbolicFault());
    }

    private void assertIllegal(String why) {
        List<String> violations = mapping.violations();
        assertTrue(violations.stream().anyMatch(violation -> violation.contains(why)), violations::toString);
    }

    @Test
    void aResultThatIsNotHeldNeedsARegister() {
        mapping.traits.remove(Trait.HOLDS_RESULT);
        assertIllegal("cannot reach the output register of (0, 1) at time 3");
        mapping.route(2, "O1@2 R1@3 L1@3");
        assertLegal();
    }

    @Test
    void withoutLatchesAValueWaitsInARegister() {
        mapping.traits.remove(Trait.LINK_LATCHES);
        assertIllegal("cannot reach the link from (0, 1) to (0, 2) at time 2");
        mapping.route(1, "O0@1 L0@1 R1@2 L1@2 R2@3");
        assertLegal();
    }

    @Test
    void aPeThatCannotReadItsResultGoesByANeighbour() {
        // The store follows the product on its PE.
        mapping.placements.set(SmallMapping.STORE, new Placement(1, 2));
        mapping.route(1, "O0@1 L0@1 R1@2");
        mapping.route(2, "O1@2");
        assertLegal();
        mapping.traits.remove(Trait.READS_OWN_RESULT);
        assertIllegal("does not end at the consumer's input");
        mapping.route(2, "R1@2");
        assertIllegal("does not start at the producer's result");
        mapping.hops = 2;
        mapping.route(2, "O1@2 L1@2 L3@2");
        assertLegal();
    }

    @Test
    void arrivingValuesWaitInBuffersThatShareAnInputWithTheirLinks() {
        mapping.route(1, "O0@1 L0@1 B0@2 L1@2 B1@3");
        assertIllegal("cannot reach the buffer");
        mapping.traits.add(Trait.LINK_BUFFERS);
        // The product arrives on the link whose buffer offers the loaded value.
        assertIllegal("the switch's input from the link from (0, 1) to (0, 2)");
        mapping.route(1, "O0@1 L0@1 L1@2 R2@3");
        assertIllegal("cannot reach the register file of (0, 2)");
        mapping.ii = 4;
        mapping.placements.set(SmallMapping.STORE, new Placement(1, 3));
        mapping.route(1, "O0@1 L0@1 B0@2 B0@3");
        mapping.route(2, "O1@2 R1@3");
        assertLegal();
    }

    @Test
    void portsCountTheValuesThatEnterAndLeave() {
        mapping.ii = 4;
        mapping.registers = 2;
        mapping.placements.set(SmallMapping.STORE, new Placement(1, 3));
        mapping.route(1, "O0@1 O0@2 L0@2 R1@3");
        mapping.route(2, "O1@2 R1@3");
        mapping.readPorts = 2;
        mapping.writePorts = 2;
        assertLegal();
        mapping.writePorts = 1;
        assertIllegal("the write ports of (0, 1)");
        mapping.route(1, "O0@1 L0@1 R1@2 R1@3");
        assertLegal();
        mapping.readPorts = 1;
        assertIllegal("the read ports of (0, 1)");
    }

    @Test
    void exclusivePortsKeepLinksAndRegistersApart() {
        mapping.traits.add(Trait.EXCLUSIVE_PORTS);
        mapping.registers = 2;
        assertIllegal("the datapath of (0, 2)");
        mapping.hops = 2;
        mapping.registers = 3;
        mapping.route(1, "O0@1 L0@1 L1@1 R2@2 R2@3");
        mapping.route(2, "O1@2 L1@2 R2@3");
        assertLegal();
    }

    @Test
    void anOperationCountsAgainstTheCapacity() {
        mapping.capacity = 2;
        assertLegal();
        mapping.capacity = 1;
        assertIllegal("the switch of (0, 1)");
    }

    @Test
    void aPassingValueCannotFollowAResult() {
        mapping.traits.add(Trait.LINK_TURNAROUND);
        // At II 2 the product of cycle 3 comes just before the next iteration's loaded value.
        assertIllegal("the turnaround of the link from (0, 1) to (0, 2)");
        mapping.ii = 3;
        assertLegal();
    }
}
