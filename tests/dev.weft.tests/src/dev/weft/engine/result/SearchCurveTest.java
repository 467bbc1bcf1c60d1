package dev.weft.engine.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.family.SearchWatch;
import dev.weft.engine.result.SearchCurve.Improvement;
import dev.weft.engine.study.Measurement;
import dev.weft.explore.store.MeasurementJson;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SearchCurveTest {
    private static final SearchCurve QUICK = curve(1, 50, 4, 40);
    private static final SearchCurve THOROUGH = curve(2, 60, 3, 45, 9, 30);

    /** Times and costs in turn. */
    private static SearchCurve curve(double... numbers) {
        return new SearchCurve(
                "",
                "cost",
                IntStream.range(0, numbers.length / 2)
                        .mapToObj(step -> new Improvement(numbers[2 * step], numbers[2 * step + 1]))
                        .toList(),
                10);
    }

    @Test
    void theBestOfTwoFollowsWhicheverLeads() {
        assertEquals(curve(1, 50, 3, 45, 4, 40, 9, 30), SearchCurve.best(List.of(QUICK, THOROUGH)));
    }

    @Test
    void aSumStartsOnceEverySearchHasAMapping() {
        assertEquals(curve(2, 110, 3, 95, 4, 85, 9, 70), SearchCurve.sum(List.of(QUICK, THOROUGH)));
    }

    @Test
    void aRecorderKeepsOnlyImprovementsAndStartsAnewWithEachSubject() {
        CurveRecorder recorder = new CurveRecorder(SearchWatch.NONE);
        recorder.turnsTo("first");
        DoubleStream.of(9, 7, 8, 7).forEach(cost -> recorder.improved("cost", cost));
        recorder.turnsTo("nothing found");
        recorder.turnsTo("third");
        recorder.improved("cost", 20);
        recorder.ends();
        assertEquals(
                List.of("first [9.0, 7.0]", "third [20.0]"),
                recorder.curves().stream()
                        .map(curve -> curve.label() + " "
                                + curve.steps().stream().map(Improvement::cost).toList())
                        .toList());
        assertTrue(recorder.present().isEmpty());
    }

    @Test
    void aStoredMeasurementKeepsItsCurves() {
        Measurement measurement = new Measurement(
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(QUICK, THOROUGH),
                Optional.empty(),
                Optional.empty());
        assertEquals(measurement, MeasurementJson.read(MeasurementJson.write(measurement)));
    }
}
