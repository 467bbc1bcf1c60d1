package dev.weft.family.array.check;

import static dev.weft.family.array.fabric.Routing.CROSSBAR;
import static dev.weft.family.array.fabric.Routing.THROUGH_PE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapping.Placement;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Breaks each rule in turn, and requires that the checker names that rule. */
class CheckerRulesTest {
    private static SmallMapping rejected(Routing routing, String expected, Consumer<SmallMapping> corruption) {
        SmallMapping small = new SmallMapping(routing);
        corruption.accept(small);
        assertTrue(
                small.violations().stream().anyMatch(violation -> violation.contains(expected)),
                () -> expected + " is not in " + small.violations());
        return small;
    }

    /** The simulator, which never asks the checker, must go wrong too. */
    private static void miscomputes(Routing routing, String expected, Consumer<SmallMapping> corruption) {
        assertTrue(rejected(routing, expected, corruption).symbolicFault().isPresent());
    }

    @ParameterizedTest
    @EnumSource(names = {"THROUGH_PE", "CROSSBAR"})
    void theUnchangedMappingIsLegalAndRight(Routing routing) {
        assertEquals(List.of(), new SmallMapping(routing).violations());
        assertEquals(Optional.empty(), new SmallMapping(routing).symbolicFault());
    }

    @Test
    void shape() {
        rejected(CROSSBAR, "II 0", small -> small.ii = 0);
        rejected(CROSSBAR, "contexts", small -> small.contexts = 1);
        rejected(CROSSBAR, "one placement", small -> small.placements.remove(2));
        rejected(CROSSBAR, "no PE 3", small -> small.placements.set(2, new Placement(3, 3)));
        rejected(CROSSBAR, "before time 0", small -> small.placements.set(0, new Placement(0, -2)));
        rejected(CROSSBAR, "one route", small -> small.routes.remove(1));
        rejected(CROSSBAR, "one route", small -> small.routes.add(small.routes.get(0)));
        rejected(CROSSBAR, "no steps", small -> small.route(0, ""));
        rejected(CROSSBAR, "does not exist", small -> small.route(0, "O0@1 L4@1"));
    }

    @Test
    void placements() {
        rejected(CROSSBAR, "cannot do `mul`", small -> small.unsupported = "mul");
        rejected(CROSSBAR, "pinned", small -> small.pin(SmallMapping.MUL, 2, OptionalInt.empty()));
        rejected(CROSSBAR, "pinned", small -> small.pin(SmallMapping.MUL, 1, OptionalInt.of(3)));
        rejected(
                CROSSBAR,
                "issue slot of (0, 1)",
                small -> small.placements.set(SmallMapping.STORE, new Placement(1, 3)));
        rejected(CROSSBAR, "result port of (0, 1)", small -> {
            small.mulLatency = 2;
            small.placements.set(SmallMapping.STORE, new Placement(1, 4));
        });
        miscomputes(CROSSBAR, "must issue after", small -> small.orderDistance = 1);
    }

    @Test
    void endsOfRoutes() {
        miscomputes(CROSSBAR, "does not start", small -> small.mulLatency = 3);
        miscomputes(CROSSBAR, "does not start", small -> small.route(0, "O1@1"));
        miscomputes(CROSSBAR, "does not end", small -> small.placements.set(SmallMapping.STORE, new Placement(2, 5)));
        rejected(CROSSBAR, "does not end", small -> small.route(0, "O0@1"));
    }

    @Test
    void stepsThatTheHardwareCannotTake() {
        rejected(CROSSBAR, "cannot reach the link", small -> small.route(1, "O0@1 L1@2 R2@3"));
        rejected(CROSSBAR, "cannot reach the output register", small -> small.route(1, "O0@1 L0@1 L1@2 O2@3"));
        rejected(CROSSBAR, "cannot reach the link", small -> small.routing = THROUGH_PE);
        rejected(THROUGH_PE, "cannot reach the issue slot", small -> small.routing = CROSSBAR);
        rejected(THROUGH_PE, "cannot reach the register file", small -> small.route(2, "O1@2 L1@2 R2@3"));
        rejected(THROUGH_PE, "cannot reach the link", small -> small.route(0, "R0@1 L0@1"));
        rejected(CROSSBAR, "second source", small -> small.route(0, "R0@1 L0@1"));
    }

    @Test
    void hopsInACycle() {
        SmallMapping small = rejected(CROSSBAR, "more than 1 links", each -> each.route(1, "O0@1 O0@2 L0@2 L1@2 R2@3"));
        small.hops = 2;
        assertEquals(List.of(), small.violations());
        assertEquals(Optional.empty(), small.symbolicFault());
    }

    @Test
    void capacities() {
        rejected(CROSSBAR, "register file of (0, 2) can serve 0", small -> small.registers = 0);
        miscomputes(CROSSBAR, "link from (0, 1) to (0, 2) can serve 1", small -> small.route(2, "O1@2 L1@2 R2@3"));
        miscomputes(THROUGH_PE, "output register of (0, 1) can serve 1", small -> small.route(2, "O1@2 O1@3 L1@3"));
        rejected(THROUGH_PE, "issue slot of (0, 1)", small -> small.route(1, "O0@1 L0@1 M1@1 O1@2 L1@2 M2@2 O2@3"));
    }

    @Test
    void aValueTakesARegisterForEachLiveIteration() {
        SmallMapping small = rejected(CROSSBAR, "register file of (0, 2) can serve 1", each -> {
            each.placements.set(SmallMapping.STORE, new Placement(2, 5));
            each.route(1, "O0@1 L0@1 L1@2 R2@3 R2@4 R2@5");
            each.route(2, "R1@2 R1@3 R1@4 R1@5 L1@5");
        });
        assertTrue(small.symbolicFault().isPresent());
        small.registers = 2;
        assertEquals(List.of(), small.violations());
        assertEquals(Optional.empty(), small.symbolicFault());
    }

    @Test
    void theNextIterationOverwritesAnOutputRegister() {
        miscomputes(CROSSBAR, "output register of (0, 0)", small -> {
            small.hops = 2;
            small.placements.set(SmallMapping.STORE, new Placement(2, 4));
            small.route(1, "O0@1 O0@2 O0@3 O0@4 L0@4 L1@4");
            small.route(2, "O1@2 O1@3 L1@3 R2@4");
        });
    }
}
