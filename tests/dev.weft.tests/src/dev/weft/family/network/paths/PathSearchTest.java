package dev.weft.family.network.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Verification;
import dev.weft.report.Picture;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathSearchTest {
    private static final double OPTIMUM = 31.313;
    private static final double STRAIGHT_LINE = 51;

    private static DesignResult search(String... settings) {
        return Trajectories.verified(Trajectories.request("search", "Genetic", settings));
    }

    /** The study `Adaptation` has the full size. Here 100 paths go first, and then 95 in each generation. */
    @Test
    void aFixedRateSetsTheTimeAndAdaptationSavesSome() {
        String[] settings = {"populations=5", "size=20", "generations=80", "abstract=true", "period=300", "adapt=false"
        };
        DesignResult fixed = search(settings);
        settings[settings.length - 1] = "adapt=true";
        DesignResult adapted = search(settings);
        long cycles = (100 + 79 * 95) * 300;
        assertEquals(cycles, Workspace.metric(fixed, "estimated_cycles"), 0.02 * cycles);
        assertTrue(Workspace.metric(adapted, "estimated_cycles") <= 0.85 * cycles);
        assertEquals(Verification.SAMPLED, fixed.verdict().orElseThrow().kind());
    }

    /** Each of 2 populations breeds 29 times, from 16 or more paths of which all but one are new. */
    @Test
    void resendingTakesNoGenerationFromTheSearch() {
        DesignResult result = search("size=20", "generations=30", "abstract=true", "loss=0.9");
        assertTrue(Workspace.metric(result, "paths_completed") >= 2 * 29 * 15);
    }

    /** Seed 1 settles on the straight line, as some of the thesis's runs did, so this takes the median of three. */
    @Test
    void withoutResendingTheFullSearchToleratesNineDropsInTen() {
        Request request = Trajectories.request(
                "search",
                "Genetic",
                "populations=10",
                "size=100",
                "generations=200",
                "abstract=true",
                "loss=0.9",
                "resend=false");
        double[] costs = new double[3];
        for (int run = 0; run < costs.length; run++) {
            DesignResult result =
                    Trajectories.verified(request.withSearch(request.search().withSeed(1 + run)));
            assertEquals(0.9, Trajectories.number(result, "drop_share"), 0.005);
            costs[run] = Trajectories.number(result, "best_cost");
        }
        Arrays.sort(costs);
        assertEquals(OPTIMUM, costs[1], 0.03 * OPTIMUM);
    }

    @Test
    void aSmallOneRunsOnTheNodes() {
        DesignResult result = search("generations=15");
        double[] progress = Trajectories.numbers(result, "progress");
        double best = Trajectories.number(result, "best_cost");
        assertEquals(Verification.FULL, result.verdict().orElseThrow().kind());
        assertEquals(best, progress[progress.length - 1]);
        assertTrue(best >= OPTIMUM && best < STRAIGHT_LINE && best < progress[0], () -> Arrays.toString(progress));
        assertEquals(
                List.of("map", "routers", "search"),
                dev.weft.report.Illustrated.sheetsOf(result).get(0).pictures().stream()
                        .filter(picture -> !picture.scene().figures().isEmpty())
                        .map(Picture::id)
                        .toList());
    }

    @Test
    void annealingResendsItsDropsAndFindsTheStraightLine() {
        DesignResult result = Workspace.verified(Trajectories.IMPORTS + """
                design D {
                  run path_cost(10, 10, 4) on Fabric(2, 2, 10, 10, 4);
                  data map = fill(2);
                  data path = [[1, 1], [9, 7], [9, 7], [9, 7]];
                  annealing_search Host { chains = 3; steps = 400; }
                  abstract_fabric Model { loss = 0.5; }
                }""");
        assertEquals(3 * 400, Workspace.metric(result, "paths_completed"));
        assertEquals(2 * 10, Trajectories.number(result, "best_cost"), 0.02);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            genetic_search G; abstract_fabric F { loss = 1; } | 10000 paths in a row were dropped
            annealing_search A; abstract_fabric F { loss = 1; } | 10000 paths in a row were dropped
            genetic_search G; abstract_fabric F { loss = 0.9; } rate_adaptation R; | drops have slowed the host
            """)
    void aSearchThatCannotEndSaysWhy(String parts, String message) {
        String found =
                Workspace.error(Trajectories.IMPORTS + """
                        design D {
                          run path_cost(4, 4, 3) on Fabric(2, 2, 4, 4, 3);
                          data path = fill(1);
                          max_cycles = 5000000;
                          %s
                        }""".formatted(parts)).message();
        assertTrue(found.contains(message), found);
    }
}
