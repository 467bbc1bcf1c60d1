package dev.weft.family.network.modules;

import static dev.weft.Workspace.assertError;
import static dev.weft.family.network.modules.Programs.COPY;
import static dev.weft.family.network.modules.Programs.design;
import static dev.weft.family.network.modules.Programs.single;
import static dev.weft.family.network.modules.Programs.stage;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModuleErrorsTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            body { ^a = 1; }                                  | it is an `in` port
            body { ^y = 1; }                                  | `M` has no port or variable `y` of its own
            body { var ^b = 1; }                              | already a port or variable
            body { ^wirte(b); }                               | did you mean `write`?
            body { write(^a); }                               | takes an output
            body { write(^c); }                               | has no port `c`
            body { ^read(b); }                                | takes an input
            body { b = ^write(b); }                           | has no result
            body { ^connect(1); }                             | is written `connect(signal, port)` or
            body { create(^N); }                              | there is no module `N`
            body { create(M, ^1); }                           | has 0 scalar variables
            body { var t: i32[9]; t[^signal()] += 1; }        | cannot be called in a subscript
            body { ^return 1; }                               | declares no result
            prefetch = [^b]; body {}                          | `b` is an output
            var s: u8 = ^300; body {}                         | 300
            inout ^c: i32; body {}                            | goes one way
            body { ^write(b, 2); }                            | from 0 to 1, not 2
            body { ^spend(-a); }                              | not -1
            body { b = 1 ^/ (a - 1); }                        | division by zero
            body { ^read(a); }                                | is sensitive
            body { ^destroy(signal()); }                      | there is no instance
            body { ^connect(signal(), b); }                   | has a signal already
            out c: i32; out d: i32; body { var s = signal(); connect(s, c); ^connect(s, d); } | `M.c` and `M.d` drive
            out c: i32; in d: u8; body { var s = signal(); connect(s, c); ^connect(s, d); }   | carries `i32`
            """)
    void faultyCodeIsReportedAtItsPlace(String members, String message) {
        assertError(message, design(COPY, "", single(members)));
    }

    @Test
    void earlierRunsDoNotCountTowardsTheLimitOnIterations() {
        // The second run's loop is just within the limit, so it starts and meets its own fault.
        String body = "body { for i in 0..<(a == 1 ? 200000 : 999900000) { if a > 1 { ^spend(-a); } } }";
        assertError("not -2", design(COPY, "", single(body)));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            ^connect N.b -> M.a;           | one driver, but both `x` and `N.b` drive `M.a`
            ^connect N.b -> y;             | one driver, but both `M.b` and `N.b` drive `y`
            ^connect N.b -> M.b;           | one driver
            ^connect N.a -> M.a;           | cannot drive
            ^connect N -> M.a;             | name one of its ports
            ^connect M.b -> N.wide;        | `M.b` is `i32`, but `N.wide` is `i64`
            in ^z: i32;                    | the kernel has no data `z`
            module ^Empty;                 | needs code
            """)
    void faultyWiringIsRefusedBeforeTheRun(String member, String message) {
        String source = design(COPY, "", single("body {}") + stage("N", "in wide: i64; body {}") + member);

        assertError(message, source);
        assertTrue(Workspace.check(source.replace("^", "")).hasErrors());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            extends Noc(1, 2) { execution_engine ^E; }                           | no tile to run modules
            extends Noc(2, 2) { execution_engine ^E { tiles = 3; } }             | no tile to run modules
            extends Noc { execution_engine E { scratch_pad = ^1 GiB; } }         | from 64 to 262144 bytes
            extends Noc { execution_engine E; execution_engine ^F; }             | only one
            extends Noc { execution_engine E; tile Tile { serves = ^host; } }    | there is one host
            """)
    void faultyHardwareIsRefused(String architecture, String message) {
        assertError(message, design(COPY, architecture, "", single("body {}")));
    }

    @Test
    void aModuleMustFitItsHalfOfTheScratchPad() {
        // Two ports of 4 bytes, and the array.
        String module = single("code_bytes = 88; body { var t: u8[SIZE]; }").replace("module M", "module ^M");

        assertFalse(
                Workspace.check(design(COPY, "", module.replace("SIZE", "4000").replace("^", "")))
                        .hasErrors());
        assertError("needs 4097 bytes", design(COPY, "", module.replace("SIZE", "4001")));
    }

    @Test
    void aDeadlockSaysWhoWaitsForWhom() {
        String source = design(COPY, "", """
                module L { in a: i32; out b: i32; starts = true; body { ^read(a); write(b); } }
                module R { in a: i32; out b: i32; starts = true; body { read(a); write(b); } }
                connect L.b -> R.a; connect R.b -> L.a; connect x -> y;""");

        assertError("deadlocked", source);
        String message = Workspace.error(source.replace("^", "")).message();
        assertTrue(
                message.matches(".*`L` on tile .* waits for a value of `a` from `R.b`; `R` on .* from `L.b`"), message);
    }

    @Test
    void aWriterStopsAtAFullFifo() {
        assertError("waits for room in the FIFO of `Idle.a`", design(COPY, "fifo_depth = 2;", """
                module ^M { out b: i32; starts = true; body { while true { write(b); } } }
                module Idle { in a: i32; body {} }
                connect M.b -> Idle.a; connect x -> y;"""));
    }

    @Test
    void theHostMustGetAllOfAnOutputAndNoMore() {
        assertError(
                "the host waits for 3 more elements of `y` from `M.b`",
                design(COPY, "", single("body { if a < 6 { write(b); } }")).replace("out y: i32;", "out ^y: i32;"));
        assertError(
                "has 8 elements, but 9",
                design(COPY, "", single("body { write(b); write(b); }")).replace("out y: i32;", "out ^y: i32;"));
    }

    @Test
    void aProgramThatNeverEndsStopsAtALimit() {
        String spawner = "module M { starts = true; body { create(M); } } connect x -> y;";

        assertError(
                "has not ended after 500 messages",
                design(COPY, "", "max_messages = 500; " + spawner).replace("program P", "program ^P"));
        assertError(
                "raise `device_memory`",
                design(COPY, "device_memory = 512 B;", spawner).replace("program P", "program ^P"));
    }
}
