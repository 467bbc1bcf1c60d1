package dev.weft.family.pipeline;

import static dev.weft.Workspace.verified;
import static dev.weft.family.pipeline.Pipelines.bare;
import static dev.weft.family.pipeline.Pipelines.copying;
import static dev.weft.family.pipeline.Pipelines.relay;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.report.HtmlReport;
import dev.weft.report.Illustrated;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Subject;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PipelinePicturesTest {
    private static final int BLOCKS = 0;
    private static final int OVERVIEW = 1;
    private static final int SPACE_TIME = 2;
    private static final int BUSY = 0x7DC190;
    private static final int BLOCKED = 0xB5402F;

    private static final String SLOW_SECOND = relay("quick", "") + relay("slow", "interval = 4;")
            + "connect x -> quick.a; connect quick.b -> slow.a { depth = 2; } connect slow.b -> y;";

    private static Scene scene(DesignResult result, int picture) {
        return Illustrated.sheetsOf(result).get(0).pictures().get(picture).scene();
    }

    private static Figure figure(Scene scene, String name) {
        return scene.of(new Subject.Operation(name)).get(0);
    }

    private static <S extends Shape> List<S> shapes(Figure figure, Class<S> kind) {
        return figure.shapes().stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static List<String> words(Figure figure) {
        return shapes(figure, Shape.Label.class).stream().map(Shape.Label::text).toList();
    }

    private static List<String> words(Scene scene) {
        return scene.figures().stream()
                .flatMap(figure -> words(figure).stream())
                .toList();
    }

    private static boolean isMarked(Figure figure) {
        return shapes(figure, Shape.Box.class).stream()
                .anyMatch(box -> box.pen().colour().equals(Palette.CRITICAL));
    }

    /** The share of a row that has a colour. */
    private static double share(Figure row, int colour) {
        List<Shape.Box> boxes = shapes(row, Shape.Box.class);
        Rect whole = boxes.get(0).bounds().grown(-1);
        return boxes.stream()
                        .filter(box -> box.fill().value() == colour)
                        .mapToDouble(box -> box.bounds().width() * box.bounds().height())
                        .sum()
                / ((whole.width() + 2) * whole.height());
    }

    @Test
    void theDiagramMarksTheBottleneckAndTheFifoBeforeIt() {
        Scene blocks = scene(verified(copying(SLOW_SECOND, "")), BLOCKS);
        assertTrue(isMarked(figure(blocks, "slow")));
        assertFalse(isMarked(figure(blocks, "quick")));
        assertTrue(words(figure(blocks, "quick")).get(2).matches("busy 2[56]%, blocked 5.%"), words(blocks)::toString);
        Figure fifo = blocks.of(new Subject.Dependence("quick", "slow")).get(0);
        assertTrue(words(fifo).get(0).startsWith("3/3, mean 2."), words(fifo)::toString);
    }

    @Test
    void beforeARunThereIsOnlyTheDiagramAndItLeadsToTheText() {
        Flow flow = new Flow(new WeftLanguage(), Extensions.onClassPath());
        DesignResult result = Workspace.run(flow, Request.Stage.MAP, copying(SLOW_SECOND, ""))
                .results()
                .get(0);
        assertEquals(1, Illustrated.sheetsOf(result).get(0).pictures().size());
        assertEquals(List.of("slow", "latency 1, interval 4"), words(figure(scene(result, BLOCKS), "slow")));
        assertEquals(5, result.details().orElseThrow().sources().get("slow").line());
    }

    @Test
    void aLongChainIsOneBlockAndEightRows() {
        DesignResult result = verified(copying(
                "for i in 0..<120 { " + relay("pe[i]", "") + "} for i in 1..<120 { connect pe[i - 1].b -> pe[i].a; }"
                        + "connect x -> pe[0].a; connect pe[119].b -> y;",
                "compiled = false;"));
        assertEquals(
                List.of("x", "pe × 120", "y"),
                Illustrated.sheetsOf(result).get(0).graph().orElseThrow().nodes().stream()
                        .map(NodeGraph.Node::label)
                        .toList());
        assertTrue(words(scene(result, OVERVIEW)).containsAll(List.of("pe[6]", "pe[119]", "112 rows left out")));
    }

    @Test
    void theWindowShowsOneBusyCycleInFourOnceTheFifoIsFull() {
        Scene chart = scene(verified(copying(SLOW_SECOND, "trace_from = 20; trace_cycles = 16;")), SPACE_TIME);
        assertEquals(0.25, share(figure(chart, "quick"), BUSY), 0.02);
        assertEquals(0.75, share(figure(chart, "quick"), BLOCKED), 0.02);
        assertEquals(1, share(figure(chart, "slow"), BUSY), 0.02);
        assertTrue(words(chart).containsAll(List.of("20", "35")));
        assertFalse(words(chart).contains("36"));
    }

    @Test
    void aLongRunFitsTheOverviewAndAWindowBeyondItSaysSo() {
        DesignResult result = verified(bare(
                "stage brief { firings = 1000; interval = 250; } stage lasting { firings = 1000; interval = 1000; }",
                "trace_from = 2000000;"));
        assertEquals(0.25, share(figure(scene(result, OVERVIEW), "brief"), BUSY), 0.005);
        assertEquals(List.of("The run of 1000000 cycles ends before trace_from"), words(scene(result, SPACE_TIME)));
    }

    @Test
    void aStageThatStopsEarlyIsDrawnOnTheScaleOfTheWholeRun() {
        DesignResult result =
                verified(bare("stage once { firings = 1; } stage lasting { firings = 128; interval = 1024; }", ""));
        List<Shape.Box> boxes = shapes(figure(scene(result, OVERVIEW), "once"), Shape.Box.class);
        assertEquals(2, boxes.size());
        assertEquals(
                1.0 / 128, boxes.get(1).bounds().width() / boxes.get(0).bounds().width(), 0.001);
    }

    /** Lane v works on item j of seven columns u at step 7j + u + v. */
    @Test
    void marksStandUnderTheirCycles() {
        Scene chart = scene(
                verified(bare(
                        "stage row { lanes = 7; firings = 20; fire { var t: i32 = i32(now()) - lane();"
                                + " if t >= 0 && t < 14 { mark(t / 7); } } }",
                        "")),
                SPACE_TIME);
        Map<Double, String> cycles = new HashMap<>();
        chart.figures().stream()
                .flatMap(figure -> shapes(figure, Shape.Label.class).stream())
                .filter(label -> label.anchor().y() < 0)
                .forEach(label -> cycles.put(label.anchor().x(), label.text()));
        for (int lane = 0; lane < 7; lane++) {
            String tip = "row, lane " + lane;
            int first = lane;
            Figure row = chart.figures().stream()
                    .filter(figure -> figure.tip().equals(tip))
                    .findFirst()
                    .orElseThrow();
            assertEquals(
                    IntStream.range(0, 14)
                            .mapToObj(u -> u / 7 + " at " + (u + first))
                            .toList(),
                    shapes(row, Shape.Label.class).stream()
                            .skip(1)
                            .map(label -> label.text() + " at "
                                    + cycles.get(label.anchor().x()))
                            .toList());
        }
    }

    @Test
    void aWrongOutputIsShownBesideTheReferenceInTheReport() throws IOException {
        Outcome outcome = Workspace.run(Pipelines.design(
                "in x: u8[4][4], out y: u8[4][4]",
                "y[1][2] = 9;",
                relay("s", "") + "connect x -> s.a; connect s.b -> y;",
                "data x = fill(0);"));
        StringWriter page = new StringWriter();
        HtmlReport.write(outcome, "t", page);
        Matcher image = Pattern.compile("base64,([^\"]+)\" alt=\"difference\"").matcher(page.toString());
        assertTrue(image.find());
        BufferedImage difference =
                ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(image.group(1))));
        assertEquals(0xFFFF3B30, difference.getRGB(2, 1));
        assertEquals(0xFF000000, difference.getRGB(1, 2));
    }
}
