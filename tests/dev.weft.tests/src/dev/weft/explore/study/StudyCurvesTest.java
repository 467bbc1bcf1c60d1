package dev.weft.explore.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.result.SearchCurve;
import dev.weft.engine.result.StudyCurves;
import dev.weft.engine.result.StudyResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCurvesTest {
    private static final String STUDY = """
            kernel small(in x: i32[8], out y: i32[8]) { for i in 0..<8 { var p = x[i]; y[i] = p * 3 + (p >> 1); } }
            kernel large(in x: i32[9], out y: i32[8]) {
              for i in 0..<8 { var p = x[i]; var q = x[i + 1]; y[i] = (p * 3 + q) * (p - q * 5) + (p >> 1); }
            }
            architecture A(net = diagonal) is array {
              pe P { ops = [any, load, store]; registers = 0; input_buffers = 16; }
              grid 6, 6 of P;
              links net;
              contexts = 1;
            }
            design Main(work = small, net = diagonal) { run work on A(net); expansions = 300; }
            study S of Main {
              vary work in [small, large];
              vary net in [diagonal, one_hop];
              vary mapper in [annealing, rollup];
            }
            """;

    @Test
    void curvesEndAtTheSumsOfThePointsCostsAlsoFromTheStore(@TempDir Path folder) throws IOException {
        Studies studies = new Studies(folder);
        StudyResult study = studies.run(STUDY);
        // The points come kernel by kernel, and in each by links and then by mapper.
        double[] costs = study.points().stream()
                .mapToDouble(point ->
                        Double.parseDouble(point.metrics().get("layout_cost").toString()))
                .toArray();
        List<StudyCurves> charts = StudyCurves.of(study);

        assertEquals(
                Map.of(
                        "diagonal, annealing", costs[0] + costs[4],
                        "diagonal, rollup", costs[1] + costs[5],
                        "one_hop, annealing", costs[2] + costs[6],
                        "one_hop, rollup", costs[3] + costs[7]),
                ends(charts.get(0)));
        assertEquals(
                Map.of(
                        "diagonal", Math.min(costs[0], costs[1]) + Math.min(costs[4], costs[5]),
                        "one_hop", Math.min(costs[2], costs[3]) + Math.min(costs[6], costs[7])),
                ends(charts.get(1)));
        assertEquals(charts, StudyCurves.of(studies.run(STUDY)));
        assertEquals(List.of(), studies.evaluated);
    }

    private static Map<String, Double> ends(StudyCurves chart) {
        return chart.curves().stream().collect(Collectors.toMap(SearchCurve::label, SearchCurve::bestCost));
    }
}
