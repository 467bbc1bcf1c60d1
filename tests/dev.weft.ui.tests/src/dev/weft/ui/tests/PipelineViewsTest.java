package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.ui.results.ImageStrip;
import java.util.List;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.junit.jupiter.api.Test;

class PipelineViewsTest extends MappingTestBase {
    private static final String BRIGHTER = """
            kernel k(in x: u8[16][16], out y: u8[16][16]) {
              for i in 0..<16 { for j in 0..<16 { y[i][j] = x[i][j] | 128; } }
            }
            architecture A is pipeline {
              in x: u8[16][16];
              out y: u8[16][16];
              stage lift { in a: u8; out b: u8; interval = 2; fire { b = a | 128; } }
              connect x -> lift.a;
              connect lift.b -> y;
            }
            design Main { run k on A; data x = fill(3); }
            """;

    @Test
    void aPipelineShowsItsRunLinkedToTheTextAndItsImagesSideBySide() throws Exception {
        file = edit("main.weft", BRIGHTER);
        command(SHOW_MAPPING);
        await(() -> diagram().canvas(TABLE).isPresent());
        settle();
        awaitPaint(canvas(GRAPH));
        assertContains("the limit is lift", diagram().caption().replace("`", ""));
        assertTrue(labels(TABLE).containsAll(List.of("input x", "lift", "output y")));
        Input.click(operation(GRAPH, "lift"));
        assertEquals("lift", selected());
        page().activate(editor());
        moveTo("lift.b -> y");
        eventually(List.of("output y"), () -> diagram().selection());

        FeedbackTestBase.results();
        ImageStrip strip = FeedbackTestBase.inResults(ImageStrip.class).get(0);
        eventually(List.of("x", "y", "difference of y and x"), strip::titles);
        ImageData output = strip.pixels(1);
        assertEquals(new RGB(131, 131, 131), output.palette.getRGB(output.getPixel(3, 0)));
    }
}
