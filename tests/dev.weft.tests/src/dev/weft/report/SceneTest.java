package dev.weft.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.report.graph.GraphDrawing;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Subject;
import dev.weft.report.scene.Type;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SceneTest {
    private static final Pen PEN = new Pen(Palette.INK, 2);

    @Test
    void findsFiguresFromTheFrontAndLinesWithinTheSlack() {
        Sketch sketch = new Sketch();
        sketch.add("box", List.of(new Shape.Box(new Rect(0, 0, 100, 50), 0, Palette.PAPER, PEN)));
        sketch.add(
                "line", List.of(new Shape.Line(List.of(new Point(0, 10), new Point(80, 10), new Point(80, 90)), PEN)));
        Scene scene = sketch.finish();

        assertEquals(List.of("line", "box"), tips(scene, 40, 13.5));
        assertEquals(List.of("box"), tips(scene, 40, 14.5));
        assertEquals(List.of("line"), tips(scene, 81, 70));
        assertEquals(List.of(), tips(scene, 40, 70));
    }

    private static List<String> tips(Scene scene, double x, double y) {
        return scene.at(new Point(x, y), 3).stream().map(Figure::tip).toList();
    }

    @ParameterizedTest
    @CsvSource({"acc.mul1[12], 72, acc.mul1[12]", "acc.mul1[12], 54, acc.…[12]", "一二三四五, 30, 一…五", "ab, 0, …"})
    void textLosesItsMiddleToFit(String text, double room, String fitted) {
        assertEquals(fitted, new Type(10, Palette.INK).fit(text, room));
    }

    @Test
    void aChainThatIsFedFromOneSideStaysNarrow() {
        // Twelve taps of a load, a product and a sum: no layer has more than three nodes.
        List<NodeGraph.Node> nodes = IntStream.range(0, 36)
                .mapToObj(node -> new NodeGraph.Node("n" + node, "n", "", "", Palette.PAPER, PEN, Map.of()))
                .toList();
        List<NodeGraph.Arc> arcs = IntStream.range(0, 35)
                .mapToObj(node -> new NodeGraph.Arc(node, node + (node % 3 == 2 ? 3 : 1), "", "", PEN, false, Map.of()))
                .toList();
        Sketch sketch = new Sketch();

        GraphDrawing.add(new NodeGraph("g", nodes, arcs), sketch);

        Scene scene = sketch.finish();
        double nodeWidth = scene.of(new Subject.Operation("n0")).get(0).bounds().width();
        assertTrue(scene.bounds().width() < 5 * nodeWidth, scene.bounds().toString());
    }

    @Test
    void aHugeGraphIsNotLaidOut() {
        int size = 2000;
        List<NodeGraph.Node> nodes = IntStream.range(0, size)
                .mapToObj(node -> new NodeGraph.Node("n" + node, "n", "", "", Palette.PAPER, PEN, Map.of()))
                .toList();
        List<NodeGraph.Arc> arcs = IntStream.range(1, size)
                .boxed()
                .flatMap(node ->
                        Stream.of(0, node - 1).map(from -> new NodeGraph.Arc(from, node, "", "", PEN, false, Map.of())))
                .toList();
        Sketch sketch = new Sketch();

        GraphDrawing.add(new NodeGraph("g", nodes, arcs), sketch);

        assertTrue(Svg.of(sketch.finish(), "").contains("2000 operations and 3998 edges are too much to lay out"));
    }
}
