package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.builder.Results;
import dev.weft.builder.Studies;
import dev.weft.dsl.ide.mapping.MappedText;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Subject;
import dev.weft.ui.WeftPerspective;
import dev.weft.ui.diagram.Diagram;
import dev.weft.ui.diagram.MappingView;
import dev.weft.ui.diagram.canvas.SceneCanvas;
import dev.weft.ui.diagram.study.StudyView;
import dev.weft.ui.run.Launches;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StudyViewTest extends FeedbackTestBase {
    /** A design takes n cycles, and from n = 4 on waits for the gate. The salt keeps the store from knowing it. */
    private static final String GATED = """
            kernel k(n = 1, out y: i32[n]) {}
            architecture Open is scripted {}
            architecture Gated is scripted {}
            design Main(n = 1, salt = %d) { if n < 4 { run k(n) on Open; } else { run k(n) on Gated; } }
            study Lengths of Main { vary n in 1..5; minimize cycles, abs(n - 2); }
            """;

    private static final String ON_MESH = """
            design Main(side = 2, style = crossbar) {
              run twice on Mesh(side, side, routing = style);
              data x = [1, 2, 3, 4];
            }
            """;
    private static final String SIDES = """
            import "design.weft";
            study Sides of Main(style = through_pe) { vary side in [0, 2, 3]; minimize cycles, pes; }
            """;

    private FullWindow fullWindow;

    @BeforeEach
    void fillTheScreen() {
        fullWindow = FullWindow.open();
    }

    @AfterEach
    void closeTheView() throws Exception {
        // A quick study can end before its request to show the view is served, which would open that again.
        awaitQueuedUpdates();
        page().hideView(page().findView(StudyView.ID));
        awaitQueuedUpdates();
        fullWindow.restore();
    }

    @Test
    void oneClickRunsItAndThePlotFillsWhileItRuns() throws Exception {
        open(GATED.formatted(System.nanoTime()));
        awaitMinings(".* / 5: Explore");
        clickMining("Explore");
        awaitRows("1 1 1 front", "2 2 0 front", "3 3 1");
        assertEquals(List.of(0L, 1L, 2L), plotted());
        awaitCaption("3 of 5 designs");
        awaitMinings(".* / 5: Stop / 5: running");

        ScriptedFamily.gateIsOpen = true;
        awaitCaption("5 of 5 designs evaluated, 2 on the front");
        awaitRows("1 1 1 front", "2 2 0 front", "3 3 1", "4 4 2", "5 5 3");
        assertEquals(List.of(0L, 1L, 2L, 3L, 4L), plotted());
        awaitMinings(".* / 5: Explore / 5: 5 designs, 2 on the front");

        for (int click = 0; click < 2; click++) {
            view().table().getColumn(2).notifyListeners(SWT.Selection, new Event());
        }
        await(() -> !view().isBehind());
        assertEquals(List.of("5 5 3", "4 4 2", "1 1 1 front", "3 3 1", "2 2 0 front"), rows());
    }

    @Test
    void aStoppedStudyKeepsItsPointsAndGoesOnFromThere() throws Exception {
        IFile file = open(GATED.formatted(System.nanoTime()));
        Launches.explore(file, "Lengths");
        awaitCaption("3 of 5 designs");
        awaitMinings(".* / 5: Stop / 5: running");
        clickMining("Stop");
        awaitCaption("stopped after 3 designs");
        awaitRows("1 1 1 front", "2 2 0 front", "3 3 1");
        await(() -> !isRunning("dev.weft.explore"));

        ScriptedFamily.gateIsOpen = true;
        editor.selectAndReveal(document().get().indexOf("vary"), 0);
        page().activate(editor);
        execute("dev.weft.ui.run");
        awaitCaption("5 of 5 designs evaluated (3 from the store)");
    }

    @Test
    void aClickOnAPointOpensItsResultsAndItsMapping() throws Exception {
        write("design.weft", KERNEL + ON_MESH);
        IFile file = open(SIDES);
        Launches.explore(file, "Sides");
        awaitCaption("3 of 3 designs evaluated");
        await(() -> !view().isBehind() && plotted().size() == 2);

        clickPoint(2);
        awaitResults("Verified (full)", "side = 3 (Sides)", "\npes\t9", "3x3, through_pe");
        Diagram diagram = ((MappingView) page().findView(MappingView.ID)).diagram();
        awaitText(diagram::caption, caption -> caption.contains("verified (full)"));
        MappedText mapped = diagram.mapped().orElseThrow();
        assertEquals(Optional.of("side = 3 (Sides)"), mapped.design());
        assertEquals(9, mapped.placements().orElseThrow().sites().size());
        assertEquals("3", view().table().getSelection()[0].getText(0));
        assertFalse(diagram.isEditable());

        selectRow(2);
        awaitText(view()::status, status -> status.startsWith("side = 0: "));
        awaitResults("Cannot be built");
        await(() -> diagram.mapped().isEmpty());

        type("import", "\nimport");
        selectRow(0);
        assertTrue(view().status().startsWith("The study's text has changed"), view().status());
        editor.doRevertToSaved();

        write("design.weft", KERNEL + ON_MESH.replace("4]", "40]"));
        awaitCaption("(out of date)");
        selectRow(0);
        assertTrue(view().status().startsWith("The study's files have changed"), view().status());
    }

    @Test
    void aChangeToDataThatOnlyAPointReadsPutsItOutOfDate() throws Exception {
        write("one.csv", "1 2 3 4");
        write("two.csv", "5 6 7 8");
        IFile file = open(KERNEL + """
                design Main(input = "one.csv") { run twice on Mesh; data x = input; }
                study Inputs of Main { vary input in ["one.csv", "two.csv"]; maximize sum(y); }
                """);
        Launches.explore(file, "Inputs");
        awaitRows("two.csv 52 front", "one.csv 20");
        await(() -> !Studies.of(file, "Inputs").orElseThrow().isRunning());
        assertTrue(Studies.of(file, "Inputs").orElseThrow().isCurrent());
        write("two.csv", "5 6 7 80");
        awaitCaption("(out of date)");
    }

    @Test
    void aTableIsExploredAndExported() throws Exception {
        write("parts.csv", "knob_kind,time,area\n=a,1,9\nb,2,4\nc,3,5\n");
        IFile file = open("study Parts of \"parts.csv\" { minimize time, area; }");
        page().activate(editor);
        execute("dev.weft.ui.run");
        awaitCaption("3 of 3 designs evaluated, 2 on the front; ADRS 0");
        await(() -> !view().isBehind() && rows().size() == 3);
        selectRow(2);
        assertTrue(view().status().contains("knob_kind = \"c\""), view().status());
        assertEquals(List.of(), Results.of(file));

        assertTrue(exported("points.csv").contains("'=a"));
        assertTrue(exported("report.html").contains("<h2>Parts</h2>"));
        assertTrue(exported("result.json").contains("\"pareto\""));
        assertTrue(exported("front.svg").contains("on the front"));

        write("parts.csv", "knob_kind,time,size\na,1,9\n");
        build();
        assertError(file, 1, "no column `area`");
        awaitCaption("(out of date)");
    }

    @Test
    void aLargeStudyListsItsFirstRowsAndSaysSo() throws Exception {
        write(
                "many.csv",
                IntStream.range(0, 2500)
                        .mapToObj(row -> row + "," + (2500 - row) + "\n")
                        .collect(Collectors.joining("", "knob_n,time\n", "")));
        Launches.explore(open("study Many of \"many.csv\" { minimize time; }"), "Many");
        awaitCaption("2500 of 2500 designs evaluated");
        await(() -> !view().isBehind()
                && view().table().getItemCount() > 0
                && view().table().getItem(0).getText(0).equals("2499"));
        assertEquals(2000, view().table().getItemCount());
        awaitCaption("the table has the first 2000");
    }

    @Test
    void aFaultOfTheStudyIsShownWithItsLine() throws Exception {
        IFile file = open(KERNEL + ON_MESH + "study S of Main { vary side in 2..3; minimize cycels; }");
        Launches.explore(file, "S");
        awaitCaption("main.weft:8: ");
        assertTrue(view().caption().contains("did you mean `cycles`?"), view().caption());
        awaitMinings(".* / 8: Explore / 8: cannot be run");

        page().hideView(view());
        await(() -> page().getPerspective().getId().equals(WeftPerspective.ID));
    }

    private static StudyView view() throws Exception {
        await(() -> page().findView(StudyView.ID) != null);
        return (StudyView) page().findView(StudyView.ID);
    }

    private static void awaitCaption(String part) throws Exception {
        awaitText(view()::caption, caption -> caption.contains(part));
    }

    private static List<String> rows() throws Exception {
        Table table = view().table();
        return Arrays.stream(table.getItems())
                .map(item -> IntStream.range(0, table.getColumnCount())
                        .mapToObj(item::getText)
                        .collect(Collectors.joining(" "))
                        .strip())
                .toList();
    }

    private static void awaitRows(String... rows) throws Exception {
        awaitText(() -> rows().toString(), List.of(rows).toString()::equals);
    }

    private static void selectRow(int row) throws Exception {
        view().table().setSelection(row);
        view().table().notifyListeners(SWT.Selection, new Event());
    }

    private static List<Long> plotted() throws Exception {
        return view().plot().scene().figures().stream()
                .flatMap(figure -> figure.subject().stream())
                .map(subject -> ((Subject.Sample) subject).number())
                .sorted()
                .toList();
    }

    private static void clickPoint(long number) throws Exception {
        SceneCanvas plot = view().plot();
        MappingTestBase.awaitPaint(plot);
        Rect mark = plot.scene().of(new Subject.Sample(number)).get(0).bounds();
        Event click = new Event();
        click.button = 1;
        click.x = (int) plot.viewport().x(mark.centre().x());
        click.y = (int) plot.viewport().y(mark.centre().y());
        plot.notifyListeners(SWT.MouseDown, click);
    }

    private void clickMining(String label) throws Exception {
        minings().stream()
                .filter(mining -> label.equals(mining.getLabel()))
                .findFirst()
                .orElseThrow()
                .getAction()
                .accept(null);
    }

    private String exported(String name) throws Exception {
        Path file = project.getFile(name).getLocation().toPath();
        view().export(file);
        awaitText(view()::status, ("Exported " + name)::equals);
        await(project.getFile(name)::exists);
        return Files.readString(file);
    }
}
