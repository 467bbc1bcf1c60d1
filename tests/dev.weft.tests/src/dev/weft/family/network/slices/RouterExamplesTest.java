package dev.weft.family.network.slices;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are those of Lee's thesis, to the digits that it prints. */
class RouterExamplesTest {
    private static DesignResult run(String file, String design, String parameters) {
        Outcome outcome = Workspace.run(
                new Request(Request.Stage.RUN, List.of(Workspace.ROOT.resolve("examples/many-core/" + file)))
                        .withDesign(design)
                        .withParameters(Arrays.stream(parameters.split(" "))
                                .map(pair -> pair.split("="))
                                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]))));
        assertFalse(outcome.hasErrors(), () -> outcome.diagnostics().toString());
        return outcome.results().get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "FlitSize, width=32, control_latency=42 data_latency=58 latency=46.8",
        "FlitSize, width=64, control_latency=41 data_latency=49 latency=43.4 speedup_percent=7.83",
        "FlitSize, width=96, control_latency=40 data_latency=46 latency=41.8 speedup_percent=3.83",
        "FlitSize, width=128, control_latency=40 data_latency=44 latency=41.2 speedup_percent=1.46",
        "FlitSize, width=80, control_use=0.8 data_use=0.9",
        "FlitSize, width=256, area=2.97",
        "FlitSize, width=512, area=10.10",
        "SwitchArea, vcs=8, baseline=6963200 sharded=7311360 percent=105.00",
        "WirePower, generation=0, share=1.00",
        "WirePower, generation=1, share=1.53",
        "WirePower, generation=2, share=1.66",
        "WirePower, generation=3, share=2.28"
    })
    void theEstimatesAreThoseOfTheThesis(String design, String parameters, String figures) {
        DesignResult result = run("flit-size.weft", design, parameters);

        for (String figure : figures.split(" ")) {
            String[] pair = figure.split("=");
            assertEquals(
                    Double.parseDouble(pair[1]),
                    Double.parseDouble(Workspace.output(result, "estimated_" + pair[0])),
                    0.005,
                    figure);
        }
    }

    @Test
    void anOutputIsShownBesideItsPublishedFigure() {
        DesignResult.PublishedFigure figure =
                run("flit-size.weft", "FlitSize", "width=64").published().get(0);

        assertEquals(100 * (46.8 / 43.4 - 1), figure.measured().orElseThrow(), 1e-9);
        Workspace.assertError(
                "unknown metric or scalar output `y`",
                "kernel k(out y: i32[2]) { y[0] = 1; } design D { run k on Mesh; published ^y = 1 \"x\"; }");
    }
}
