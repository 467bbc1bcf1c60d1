package dev.weft.family.pipeline;

import static dev.weft.Workspace.assertError;
import static dev.weft.Workspace.verified;
import static dev.weft.family.pipeline.Pipelines.bare;
import static dev.weft.family.pipeline.Pipelines.copying;
import static dev.weft.family.pipeline.Pipelines.design;
import static dev.weft.family.pipeline.Pipelines.relay;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineErrorsTest {
    private static final String THROUGH = "connect x -> s.a; connect s.b -> y;";
    private static final String FORK = relay("p", "") + relay("slow", "latency = 1;") + """
            stage late { in a: u8; out b: u8; var n: u8; var held: u8[20];
              control { if n >= 20 { skip(a); } if n < 4 { skip(b); } if n == 24 { finish(); } }
              fire { if n < 20 { held[n] = a; } if n >= 4 { b = held[n - 4]; } n += 1; } }
            stage join { in a: u8; in c: u8; out b: u8; fire { b = (a + c) / 2; } }
            connect x -> p.a; connect p.b -> slow.a; connect slow.b -> late.a; connect late.b -> join.a;
            connect join.b -> y;
            """;

    private static String stage(String members) {
        return copying("stage s { in a: u8; out b: u8; " + members + " }" + THROUGH, "");
    }

    @Test
    void aFifoThatIsTooShallowIsNamed() {
        assertError(
                "The FIFO of `p.b -> join.c` is too shallow",
                copying(FORK + "^connect p.b -> join.c { depth = 3; }", ""));
        verified(copying(FORK + "connect p.b -> join.c { depth = 4; }", ""));
    }

    @Test
    void aLoopNeedsATokenAndARegister() {
        String loop = "stage s { in a: u8; in back: u8; out b: u8; latency = %d; fire { b = a; } }" + THROUGH
                + "^connect s.b -> s.back;";

        assertError("`s` waits for a token from `s`. This loop has no token", copying(loop.formatted(1), ""));
        assertError("a combinational loop: s → s", copying(loop.formatted(0), ""));
    }

    @Test
    void ratesThatDisagreeAreFoundBeforeTheRun() {
        String source = design(
                "in x: u8[20], in w: u8[10], out y: u8[20]",
                "",
                "stage s { in a: u8; in c: u8; out b: u8; }" + THROUGH + "^connect w -> s.c;",
                "");

        assertError("rates do not match: `w -> s.c` brings 10 tokens, but `x -> s.a` brings 20", source);
        assertTrue(Workspace.check(source.replace("^", "")).hasErrors());
    }

    @Test
    void ratesThatTheCodeDecidesAreFoundInTheRun() {
        assertError(
                "rates do not match: the output `y` stops after 0 firings of 20",
                copying("stage s { in a: u8; out b: u8; fire { skip(b); } } ^" + THROUGH, ""));
        assertError(
                "rates do not match",
                copying("stage s { in a: u8; out b: u8; fire { keep(a); } } connect x -> s.a; ^connect s.b -> y;", ""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ports = 1;|b = m[0] + ^m[1];|1 access a cycle",
                "ports = 2;|m[0] = a; m[1] = a; b = ^m[0];|2 accesses a cycle",
                "reads = 2; writes = 1;|m[0] = a; ^m[1] = a; b = m[0];|1 write a cycle",
                "width = 2;|for i in 0..<a { b = ^m[0]; }|too many accesses for the ports of `ram`"
            })
    void oneAccessTooManyIsLocated(String ports, String code, String message) {
        String source = stage("var m: u8[4]; memory ram { holds = [m]; " + ports + " } fire { " + code + " }");

        assertError(message, source);
    }

    @Test
    void portsAreCountedOverTheIntervalAndOverAllStages() {
        verified(stage("interval = 2; var m: u8[1]; memory ram { holds = [m]; } fire { m[0] = a; b = m[0]; }"));
        assertError(
                "too many accesses",
                copying(
                        "var m: u8[1]; memory ram { holds = [m]; }"
                                + "stage p { in a: u8; out b: u8; fire { b = a + ^m[0]; } }"
                                + "stage q { in b: u8; out c: u8; fire { c = b + m[0]; } }"
                                + "connect x -> p.a; connect p -> q; connect q.c -> y;",
                        ""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "var n: u8; control { ^n = 1; }|cannot assign `n`",
                "fire { ^wait(); }|only in `control`",
                "fire { skip(^a); }|already waited",
                "fire { keep(^b); }|takes an input",
                "fire { ^skip(b[0]); }|not connected one by one",
                "lanes = 2; var n: u8; fire { n = 1; } advance { ^b = n; }|each lane has its own `n`",
                "on = ^fpga;|no clock or host `fpga`",
                "duration = ^1 ms;|time needs a clock",
                "memory ram { holds = [^m]; }|no array `m`",
                "in ^c: u8;|no stream ends at `s.c`",
                "var m: u8[2]; fire { b = ^m[a + 2]; }|out of range"
            })
    void aFaultInAStageIsLocated(String members, String message) {
        assertError(message, stage(members));
    }

    @Test
    void portsMustHaveOneType() {
        assertError(
                "`s.b` sends `u8`, but `t.a` takes `u9`",
                copying(relay("s", "") + "stage t { in a: u9; }" + THROUGH + "^connect s.b -> t.a;", ""));
    }

    @Test
    void anInputThatCannotWaitNamesWhatIsTooSlow() {
        String clock = "clock c { frequency = 10 MHz; } link pcie { bandwidth = 1 MB/s; }";

        assertError(
                "the link `pcie` cannot carry `s.b -> y` fast enough",
                copying(
                        clock + relay("s", "") + "connect x -> s.a { rate = 2 MHz; } ^connect s.b -> y { via = pcie; }",
                        ""));
        assertError(
                "`s` is too slow",
                copying(
                        clock + relay("^s", "interval = 9;") + "connect x -> s.a { rate = 2 MHz; } connect s.b -> y;",
                        ""));
    }

    @Test
    void aRunCannotGoOnForEver() {
        assertError("would fire for ever", bare("stage ^s { }", ""));
        assertError(
                "has not ended after 100 cycles",
                bare("stage p { out b: u8; } stage q { in b: u8; } connect p -> q;", "max_cycles = 100;")
                        .replace("run A", "^run A"));
        assertError("calls `wait()`", stage("control { wait(); }").replace("stage s", "stage ^s"));
    }

    private static String sharing(String memory, String first, String second) {
        return copying(
                "var m: u8[4]; " + memory + " stage s { in a: u8; out b: u8; " + first + " }"
                        + "stage t { in b: u8; out c: u8; " + second + " }"
                        + "connect x -> s.a; connect s -> t; connect t.c -> y;",
                "");
    }

    @Test
    void slowStagesThatNeverFireTogetherStillShareThePorts() {
        String first = "interval = 2; fire { b = a + m[0] + m[1]; }";
        String second = "interval = 2; fire { c = b + m[2] + m[3]; }";

        // 20 firings of 2 cycles each, those of the second stage a cycle later.
        assertError("make 80 reads in 41 cycles", sharing("memory ^r { holds = [m]; }", first, second));
        verified(sharing("memory r { holds = [m]; ports = 2; }", first, second));
    }

    @Test
    void aSlowStageLeavesPortsForAFastOne() {
        // The fast one takes a port in one cycle of four, and the slow one in the other three.
        verified(sharing(
                "memory r { holds = [m]; }",
                "fire { b = a + m[0]; }",
                "interval = 4; fire { c = b + m[1] + m[2] + m[3]; }"));
    }

    @Test
    void advanceSharesThePortsOfTheLanes() {
        String members = "lanes = 1; var m: u8[4]; memory r { holds = [m]; ports = %d; }"
                + "fire { b = a + m[0]; } advance { %sm[1] = 0; }";

        assertError("too many accesses", stage(members.formatted(1, "^")));
        verified(stage(members.formatted(2, "")));
    }

    @Test
    void twoStreamsCannotFillOneElement() {
        assertError(
                "another stream already fills `y[0]`", copying(relay("s", "") + THROUGH + "^connect s.b -> y[0];", ""));
    }

    @Test
    void aDesignsCounterCannotHideThatOfItsArchitecture() {
        assertError(
                "`sums` is already a metric",
                copying(
                        relay("s", "") + THROUGH + "counter sums { counts = [firings]; }",
                        "counter ^sums { counts = [add]; }"));
    }

    @Test
    void anOutputThatNothingFillsIsNamedBeforeTheRun() {
        String found = Workspace.check(copying(relay("s", "") + "connect x -> s.a;", ""))
                .diagnostics()
                .toString();

        assertTrue(found.contains("nothing fills `y`"), found);
    }
}
