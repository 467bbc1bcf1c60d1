package dev.weft.family.array.picture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Position;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Details;
import dev.weft.model.source.Cancellation;
import dev.weft.report.Illustrated;
import dev.weft.report.Picture;
import dev.weft.report.Playback;
import dev.weft.report.Sheet;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Rgb;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PicturesTest {
    /** The recurrence through `s` takes two cycles, and the one through `n` only one. */
    private static final String DESIGN = """
            kernel k(in x: i32[4], out y: i32[4], out s: i32, out n: i32) {
              for i in 0..<4 { s = s * 3 + x[i]; y[i] = s; n = n ^ s; }
            }
            design D {
              run k on %s;
              data x = [10, 20, 30, -400];
              %s
            }
            """;

    private static final String PINS = "mapping { place s.load1 at 0, 0 time 0; place s.add1 at 0, 1 time 1; }";

    private static Sheet sheet(DesignResult result) {
        return Illustrated.sheetsOf(result).get(0);
    }

    private static Picture picture(Sheet sheet, Picture.Role role) {
        return sheet.pictures().stream()
                .filter(picture -> picture.role() == role)
                .findFirst()
                .orElseThrow();
    }

    private static Rect box(Scene scene, Subject subject) {
        assertEquals(1, scene.of(subject).size(), subject::toString);
        return scene.of(subject).get(0).shapes().get(0).bounds();
    }

    private static List<String> labels(List<Figure> figures) {
        return figures.stream()
                .flatMap(figure -> figure.shapes().stream())
                .filter(Shape.Label.class::isInstance)
                .map(shape -> ((Shape.Label) shape).text())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Mesh",
                "CrossbarMesh",
                "Torus",
                "DiagonalMesh",
                "TwoHopMesh",
                "Mesh(1, 1)",
                "CrossbarMesh(40, 40)"
            })
    void eachOperationLiesOnItsPeAndInItsCell(String architecture) {
        DesignResult result = Workspace.verified(DESIGN.formatted(architecture, ""));
        Sheet sheet = sheet(result);
        Picture fabric = picture(sheet, Picture.Role.HARDWARE);
        Scene schedule = picture(sheet, Picture.Role.SCHEDULE).scene();

        for (Placed placed :
                result.details().flatMap(Details::placements).orElseThrow().operations()) {
            Subject operation = new Subject.Operation(placed.name());
            Subject pe = new Subject.Site(placed.position().withoutTime());
            Point centre = box(fabric.scene(), operation).centre();
            assertEquals(
                    List.of(operation, pe),
                    fabric.scene().at(centre, 0).stream()
                            .flatMap(figure -> figure.subject().stream())
                            .filter(subject -> !(subject instanceof Subject.Dependence))
                            .toList());
            assertTrue(box(schedule, new Subject.Site(placed.position()))
                    .contains(box(schedule, operation).centre()));
            for (int slot = 0; slot < sheet.slots(); slot++) {
                assertEquals(
                        placed.position().time().orElseThrow() % sheet.slots() == slot ? 1 : 0,
                        fabric.scene(slot).of(operation).size());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Mesh         | 1, 2
            Mesh         | 2, 1
            Mesh         | 0, 1
            DiagonalMesh | 0, 2
            DiagonalMesh | 2, 0
            OneHopMesh   | 1, 3
            OneHopMesh   | 3, 1
            """)
    void anArrowLeadsFromTheProducersPeToTheConsumers(String architecture, String site) {
        String pins = "mapping { place s.add1 at 1, 1 time 1; place n.xor1 at " + site + " time 2; }";
        Scene scene = picture(sheet(Workspace.verified(DESIGN.formatted(architecture, pins))), Picture.Role.HARDWARE)
                .scene();
        Position consumer = Position.at(site.charAt(0) - '0', site.charAt(3) - '0');

        List<Shape> route =
                scene.of(new Subject.Dependence("s.add1", "n.xor1")).get(0).shapes();

        assertTrue(box(scene, new Subject.Site(Position.at(1, 1)))
                .grown(1)
                .contains(((Shape.Line) route.get(0)).points().get(0)));
        assertTrue(box(scene, new Subject.Site(consumer))
                .grown(1)
                .contains(((Shape.Area) route.get(1)).corners().get(0)));
    }

    @Test
    void theGraphMarksTheLongestRecurrenceAndFlowsDownwards() {
        Sheet sheet = sheet(Workspace.verified(DESIGN.formatted("Mesh", "")));
        NodeGraph graph = sheet.graph().orElseThrow();
        Scene scene = picture(sheet, Picture.Role.KERNEL).scene();

        assertEquals(
                Set.of("s.mul1", "s.add1"),
                graph.nodes().stream()
                        .filter(node -> node.pen().colour().equals(Palette.CRITICAL))
                        .map(NodeGraph.Node::name)
                        .collect(Collectors.toSet()));
        assertEquals(
                2,
                graph.arcs().stream()
                        .filter(arc -> arc.pen().colour().equals(Palette.CRITICAL))
                        .count());
        List<Rect> boxes = graph.nodes().stream()
                .map(node -> box(scene, new Subject.Operation(node.name())))
                .toList();
        boxes.forEach(
                box -> assertEquals(1, boxes.stream().filter(box::intersects).count()));
        graph.arcs().stream()
                .filter(arc -> !arc.backward())
                .forEach(arc -> assertTrue(
                        boxes.get(arc.from()).bottom() < boxes.get(arc.to()).y()));
    }

    @Test
    void aBusierPeIsHotter() {
        String pins = "mapping { place s.mul1 at 1, 1; place s.add1 at 1, 1; place n.xor1 at 1, 2; }";
        Scene scene = picture(sheet(Workspace.verified(DESIGN.formatted("CrossbarMesh", pins))), Picture.Role.HARDWARE)
                .scene();

        List<Rgb> fills = Stream.of(1, 2, 3)
                .map(col -> ((Shape.Box) scene.of(new Subject.Site(Position.at(1, col)))
                                .get(0)
                                .shapes()
                                .get(0))
                        .fill())
                .toList();

        assertEquals(List.of(Palette.heat(1), Palette.heat(0.5), Palette.heat(0)), fills);
    }

    @Test
    void playbackShowsTheValuesOnTheLinks() {
        DesignResult result = Workspace.verified(DESIGN.formatted("CrossbarMesh", PINS));
        Sheet sheet = sheet(result);
        Playback playback = sheet.record(Cancellation.NEVER).orElseThrow();
        Map<Integer, List<String>> onLink = new TreeMap<>();
        List<String> sums = new ArrayList<>();

        for (int cycle = 0; cycle < playback.cycles(); cycle++) {
            onLink.put(
                    cycle,
                    labels(playback.scene(picture(sheet, Picture.Role.HARDWARE), cycle)
                            .of(new Subject.Dependence("s.load1", "s.add1"))));
            sums.add(labels(playback.scene(picture(sheet, Picture.Role.KERNEL), cycle)
                            .of(new Subject.Operation("s.add1")))
                    .get(1));
        }

        onLink.values().removeIf(List::isEmpty);
        assertEquals("{1=[10], 3=[20], 5=[30], 7=[-400]}", onLink.toString());
        assertEquals(
                List.of("10", "50", "180", "140"),
                sums.stream().filter(sum -> !sum.isEmpty()).toList());
        assertEquals(Workspace.metric(result, "cycles"), playback.cycles());
        assertFalse(playback.isCut());
    }

    @Test
    void playbackOfALongRunIsCutAndThatOfALoopThatNeverRunsIsAbsent() {
        List<Sheet> sheets = Illustrated.sheetsOf(Workspace.verified("""
                kernel k(in n: i32, out s: i32) {
                  for i in 0..<20000 { s = s * 3 + i; }
                  for i in 0..<n { s += i; }
                }
                design D { run k on Mesh; data n = 0; }
                """));

        assertTrue(sheets.get(0).record(Cancellation.NEVER).orElseThrow().isCut());
        assertEquals(Optional.empty(), sheets.get(1).record(Cancellation.NEVER));
    }

    @Test
    void aDistantPinDoesNotWidenTheSchedule() {
        Sheet sheet = sheet(Workspace.verified("""
                kernel k(out y: i32[4]) { for i in 0..<4 { y[i] = 7; } }
                design D { run k on Mesh; mapping { place y.store1 at 0, 0 time 50000; } }
                """));

        Scene schedule = picture(sheet, Picture.Role.SCHEDULE).scene();

        assertTrue(schedule.bounds().width() < 1000);
        assertTrue(labels(schedule.figures()).contains("50000"));
    }

    @Test
    void anEmptyLoopHasPicturesToo() {
        Sheet sheet = sheet(
                Workspace.verified("kernel k(out y: i32) { for i in 0..<4 { } y = 1; } design D { run k on Mesh; }"));

        assertTrue(labels(picture(sheet, Picture.Role.KERNEL).scene().figures()).contains("No operations"));
        assertEquals(
                1,
                picture(sheet, Picture.Role.HARDWARE)
                        .scene()
                        .of(new Subject.Site(Position.at(3, 3)))
                        .size());
        assertEquals(
                1,
                picture(sheet, Picture.Role.SCHEDULE)
                        .scene()
                        .of(new Subject.Site(Position.at(3, 3).withTime(0)))
                        .size());
    }
}
