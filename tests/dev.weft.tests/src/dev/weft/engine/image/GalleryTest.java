package dev.weft.engine.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class GalleryTest {
    private static final ScalarType U8 = ScalarType.integer(false, 8);
    private static final int RED = 0xFF3B30;
    private static final int BLUE = 0x00508C;

    private static Tensor tensor(ScalarType element, IntUnaryOperator values, Integer... shape) {
        Tensor tensor = new Tensor(new DataType(element, List.of(shape)));
        for (int i = 0; i < tensor.size(); i++) {
            tensor.set(i, values.applyAsInt(i));
        }
        return tensor;
    }

    private static List<Panel> panels(Gallery gallery) {
        return gallery.rows().stream().flatMap(row -> row.panels().stream()).toList();
    }

    private static List<String> titles(Gallery gallery) {
        return panels(gallery).stream().map(Panel::title).toList();
    }

    @Test
    void anInputAndAnOutputOfOneShapeGetADifference() {
        Gallery gallery = new Gallery(
                Map.of("x", tensor(U8, i -> 200, 16, 20)),
                Map.of("y", tensor(U8, i -> i == 21 ? 190 : i == 22 ? 202 : 200, 16, 20)),
                Map.of(),
                List.of());
        assertEquals(List.of("x", "y", "difference of y and x"), titles(gallery));
        assertEquals(0xBEBEBE, panels(gallery).get(1).whole().colour(1, 1));
        Panel difference = panels(gallery).get(2);
        assertEquals("black 0, white 10", difference.caption());
        assertEquals(0xFFFFFF, difference.whole().colour(1, 1));
        assertEquals(0x333333, difference.whole().colour(2, 1));
        assertEquals(0, difference.whole().colour(3, 1));
    }

    @Test
    void matricesAreNoImages() {
        Tensor matrix = tensor(ScalarType.I32, i -> i, 32, 32);
        assertEquals(List.of(), titles(new Gallery(Map.of("a", matrix), Map.of("c", matrix), Map.of(), List.of())));
    }

    @Test
    void lowValuesAreStretchedOnTheScaleOfTheTruth() {
        int[] greys = {0, 8, 28, 20};
        int[] found = {3, 2, 4, 5};
        Comparison.Terms terms =
                new Comparison.Terms("c", "d", "t", 4, OptionalDouble.of(0), OptionalDouble.of(1), Optional.empty());
        Comparison comparison = new Comparison(
                terms, tensor(U8, i -> found[i], 2, 2), tensor(U8, i -> greys[i], 2, 2), Optional.empty());
        List<Panel> panels = panels(new Gallery(Map.of(), Map.of(), Map.of(), List.of(comparison)));
        assertEquals("2 x 2, black 2, white 7", panels.get(0).caption());
        assertEquals(0x999999, panels.get(0).whole().colour(1, 1));
        assertEquals(0x999999, panels.get(1).whole().colour(1, 1));
        assertEquals(BLUE, panels.get(1).whole().colour(0, 0));
        Pixels difference = panels.get(2).whole();
        assertEquals(
                List.of(BLUE, 0, RED),
                List.of(difference.colour(0, 0), difference.colour(1, 0), difference.colour(0, 1)));
    }

    @Test
    void oneWrongPixelStaysInSightWhenALargeImageShrinks() {
        Map<String, Tensor> wrong = Map.of("y", tensor(U8, i -> i == 1400 + 701 ? 1 : 0, 18, 1400));
        Gallery gallery = new Gallery(Map.of(), wrong, Map.of("y", tensor(U8, i -> 0, 18, 1400)), List.of());
        assertEquals(List.of("hardware", "reference", "difference", "y"), titles(gallery));
        Pixels difference = panels(gallery).get(2).preview();
        assertEquals(List.of(467, 6), List.of(difference.width(), difference.height()));
        assertEquals(RED, difference.colour(233, 0));
        assertEquals(0, difference.colour(234, 0));
    }

    @Test
    void aPngHoldsGreysAndColoursAsTheyAre() throws IOException {
        assertArrayEquals(new int[] {17}, sample(tensor(U8, i -> i, 16, 16)));
        assertArrayEquals(new int[] {51, 52, 53}, sample(tensor(U8, i -> i, 16, 16, 3)));
        assertArrayEquals(new int[] {17, 117, 217}, sample(tensor(U8, i -> i % 256 + i / 256 * 100, 3, 16, 16)));
    }

    private static int[] sample(Tensor image) throws IOException {
        Raster raster = ImageIO.read(
                        new ByteArrayInputStream(Panel.of("", image).whole().png()))
                .getRaster();
        return raster.getPixel(1, 1, (int[]) null);
    }
}
