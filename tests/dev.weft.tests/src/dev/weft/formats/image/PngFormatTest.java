package dev.weft.formats.image;

import static dev.weft.formats.ReaderAssertions.assertRefused;
import static dev.weft.formats.ReaderAssertions.numbers;
import static dev.weft.formats.image.TestPng.hex;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Datasets;
import dev.weft.engine.format.NumberTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PngFormatTest {
    @TempDir
    Path folder;

    private NumberTable read(byte[] png, Integer... wanted) throws IOException {
        return new PngFormat().read(Files.write(folder.resolve("a.png"), png), List.of(wanted));
    }

    private static TestPng twoPixels(int depth, int colourType) {
        return new TestPng(2, 1, depth, colourType, 0).chunk("gAMA", hex("0000B18F"));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, 80, 1 0, 1 1 1 1 0 0 0 1",
        "4, 0, 3C, 3 12, 3 3 3 15 12 12 12 15",
        "8, 0, 0A 80, 10 128, 10 10 10 255 128 128 128 255",
        "16, 0, 0102 FFFF, 258 65535, 258 258 258 65535 65535 65535 65535 65535",
        "8, 4, 0A01 8002, 10 128, 10 10 10 1 128 128 128 2",
        "8, 2, FF0000 00FF00, 76 150, 255 0 0 255 0 255 0 255",
        "8, 6, 0000FF07 0A141E00, 29 18, 0 0 255 7 10 20 30 0",
        "16, 2, FFFF00000000 000003E80000, 19595 587, 65535 0 0 65535 0 1000 0 65535",
        "16, 6, FFFFFFFFFFFF0001 0000000003E80002, 65535 114, 65535 65535 65535 1 0 0 1000 2"
    })
    void readsRawSamples(int depth, int colourType, String line, String grey, String rgba) throws IOException {
        byte[] png = twoPixels(depth, colourType).withLines(hex("00" + line));
        assertEquals(grey, numbers(read(png, 1, 2)));
        assertEquals(rgba, numbers(read(png, 1, 2, 4)));
    }

    @Test
    void looksUpThePalette() throws IOException {
        byte[] png = twoPixels(2, TestPng.PALETTE)
                .chunk("PLTE", hex("FF0000 000000 0A141E"))
                .chunk("tRNS", hex("07"))
                .withLines(hex("00 80"));
        assertEquals("18 76", numbers(read(png, 2)));
        assertEquals("10 20 30 255 255 0 0 7", numbers(read(png, 1, 2, 4)));
    }

    @Test
    void aTransparentColourChangesNoSample() throws IOException {
        byte[] png = twoPixels(4, TestPng.GREY).chunk("tRNS", hex("0003")).withLines(hex("00 3C"));
        assertEquals("3 12", numbers(read(png, 2)));
    }

    @Test
    void readsInterlacedRowsInOrder() throws IOException {
        NumberTable table = read(new TestPng(3, 2, 8, TestPng.GREY, 1).withLines(hex("0001 0003 0002 00040506")), 6);
        assertEquals("1 2 3 4 5 6", numbers(table));
        assertEquals(List.of(2, 3), table.shape());
    }

    @Test
    void putsChannelsWhereTheyAreWanted() throws IOException {
        byte[] png = twoPixels(8, TestPng.RGB).withLines(hex("00 010203 040506"));
        assertEquals("1 2 3 4 5 6", numbers(read(png, 1, 2, 3)));
        assertEquals("1 4 2 5 3 6", numbers(read(png, 3, 1, 2)));
        assertEquals(List.of(1, 2, 3), read(png, 9, 9, 9).shape());
    }

    @Test
    void refusesEveryTruncation() {
        byte[] png = twoPixels(8, TestPng.GREY).withLines(hex("00 0102"));
        for (int length = 0; length < png.length; length++) {
            byte[] start = Arrays.copyOf(png, length);
            assertRefused("1:1", length < 8 ? "not a PNG" : "truncated", () -> read(start, 2));
        }
    }

    @Test
    void refusesDamage() {
        byte[] flipped = twoPixels(8, TestPng.GREY).withLines(hex("00 0102"));
        flipped[flipped.length - 20] ^= 1;
        assertRefused("1:1", "checksum", () -> read(flipped, 2));
        assertRefused("1:1", "damaged", () -> read(twoPixels(8, TestPng.GREY).withLines(hex("00 01")), 2));
        byte[] stray =
                twoPixels(8, TestPng.PALETTE).chunk("PLTE", hex("010203")).withLines(hex("00 0001"));
        assertRefused("1:1", "column 1 is not in its palette", () -> read(stray, 2));
    }

    @Test
    void refusesAHugeImageByItsHeader() {
        byte[] png = new TestPng(50_000, 50_000, 8, TestPng.GREY, 0).withLines(hex("00"));
        assertRefused("1:1", "50000 x 50000", () -> read(png, 2));
    }

    /** SOURCE.txt gives the size, the unknown pixels, and disparities from 5.5 to 55 in quarters. */
    @Test
    void readsAPublishedDisparityMap() throws IOException {
        Path file = Datasets.folder("middlebury-cones").resolve("disp2.png");
        NumberTable table = new PngFormat().read(file, List.of(375, 450));
        LongSummaryStatistics known = IntStream.range(0, table.size())
                .mapToLong(index -> table.get(index).longValue())
                .filter(grey -> grey != 0)
                .summaryStatistics();
        assertEquals(List.of(375, 450), table.shape());
        assertEquals(5429, table.size() - known.getCount());
        assertEquals(22, known.getMin());
        assertEquals(220, known.getMax());
    }
}
