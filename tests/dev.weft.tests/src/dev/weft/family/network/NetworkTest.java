package dev.weft.family.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ^grid 65, 64 of T;                                               | at most 4096 routers
            ^grid 2, 2 of R;                                                 | no tile has a terminal
            grid 2, 2 of T; links mesh; vcs = 2; classes = ^3;               | needs a virtual channel
            ^grid 32, 32 of T; links mesh; vcs = 64; depth = 1024;           | room for 16777216 flits
            grid 3, 3 of T; links mesh; ports = ^4;                          | (1, 1) has 4 links and 1 terminal
            grid 1, 2 of T; links 0, 0 -> 0, 1; routing = ^xy;               | a link from (0, 1) to (0, 0)
            grid 1, 2 of T; links 0, 0 -> 0, 1; routing = ^shortest;         | no links lead from (0, 1) to (0, 0)
            ^grid 1, 40 of T; for i in 1..39 { links 0, 0 <-> 0, i; }        | at most 32 links
            """)
    void aFaultyArchitectureIsLocated(String members, String words) {
        Workspace.assertError(words, "architecture A is network { tile T; tile R { terminals = 0; } " + members + " }");
    }

    @Test
    void aDesignWithNothingToDoIsToldWhatItNeeds() {
        Workspace.assertError("a `traffic` or `trace` part", "design D { ^run Noc; }");
    }

    private static Outcome onOneWayRing(double rate) {
        return Workspace.run("""
                architecture Ring is network {
                  tile T;
                  grid 1, 3 of T;
                  for i in 0..2 { links 0, i -> 0, (i + 1) %% 3; }
                  vcs = 1;
                }
                design D { run Ring; traffic T { rate = %s; flits = 16; measure = 2000; } }""".formatted(rate));
    }

    @Test
    void aRoutingThatCanDeadlockIsWarnedOfWithItsCycle() {
        Outcome outcome = onOneWayRing(0);
        assertFalse(outcome.hasErrors());
        String warning = outcome.diagnostics().get(0).message();
        assertTrue(warning.contains("can deadlock on the channels (0, 0) -> (0, 1) -> (0, 2) -> (0, 0)"), warning);
    }

    @Test
    void aDeadlockEndsTheRunWithWhoWaitsForWhom() {
        Diagnostic error = onOneWayRing(0.9).diagnostics().stream()
                .filter(Diagnostic::isError)
                .findFirst()
                .orElseThrow();
        assertEquals(7, error.location().line());
        assertEquals(3, error.message().split("waits for a channel held by the packet").length - 1, error::message);
    }

    @Test
    void aWarningOfALibrarysNetworkStandsAtItsUse() {
        Diagnostic warning = Workspace.check("design D {\n run Noc(routing = adaptive); traffic T; }")
                .diagnostics()
                .get(0);
        assertTrue(
                warning.toString().contains(".weft:2:2: warning: `adaptive` routing can deadlock"), warning::toString);
    }
}
