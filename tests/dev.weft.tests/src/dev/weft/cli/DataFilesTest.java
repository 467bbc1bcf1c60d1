package dev.weft.cli;

import static dev.weft.formats.image.TestPng.hex;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import dev.weft.formats.image.TestPng;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of data as a user passes them. */
class DataFilesTest {
    @TempDir
    Path folder;

    private Terminal run(String source, String file, byte[] contents, Object... options) throws IOException {
        Path model = Files.writeString(folder.resolve("main.weft"), source);
        Path data = Files.write(folder.resolve(file), contents);
        return Terminal.weft(Stream.concat(Stream.of("run", model, "--json", "--data", "x=" + data), Stream.of(options))
                .toArray());
    }

    /** The input is passed through untouched. */
    private Terminal load(String type, byte[] png, Object... options) throws IOException {
        return run("kernel k(inout x: " + type + ") { } design Main { run k on Mesh; }", "x.png", png, options);
    }

    private static JsonArray results(Terminal terminal) {
        assertEquals(0, terminal.status(), terminal::err);
        return JsonParser.parseString(terminal.out()).getAsJsonObject().getAsJsonArray("results");
    }

    private static String output(Terminal terminal, int design, String name) {
        return results(terminal)
                .get(design)
                .getAsJsonObject()
                .getAsJsonObject("outputs")
                .get(name)
                .toString();
    }

    /** Luma: 0.299 * 255 is 76.2, and 0.587 * 128 + 0.114 * 255 is 104.2. 0x8080 is 128 * 257. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1  | 0 | 40               | u8[1][2]    | [[0,255]]
            4  | 0 | 1F               | i32[1][2]   | [[17,255]]
            4  | 0 | 1F               | u4[1][2]    | [[1,15]]
            8  | 0 | 1080             | u8[1][2]    | [[16,128]]
            8  | 0 | 1080             | u8[1][2][3] | [[[16,16,16],[128,128,128]]]
            8  | 0 | 1080             | u16[1][2]   | [[16,128]]
            8  | 2 | FF0000 0080FF    | u8[1][2]    | [[76,104]]
            8  | 2 | FF0000 0080FF    | u8[1][2][3] | [[[255,0,0],[0,128,255]]]
            8  | 3 | 0100             | u8[1][2]    | [[104,76]]
            8  | 3 | 0100             | u8[1][2][3] | [[[0,128,255],[255,0,0]]]
            8  | 6 | FF000040 0080FF00 | u8[1][2]   | [[76,104]]
            8  | 6 | FF000040 0080FF00 | u8[1][2][3] | [[[255,0,0],[0,128,255]]]
            16 | 0 | 8080 FFFF        | u16[1][2]   | [[32896,65535]]
            16 | 0 | 8080 FFFF        | u8[1][2]    | [[128,255]]
            16 | 0 | 0003 00FF        | u8[1][2]    | [[3,255]]
            16 | 2 | FFFF00008080 000001010000 | u8[1][2][3] | [[[255,0,128],[0,1,0]]]
            """)
    void everyKindOfPngLoadsWithoutGamma(int depth, int kind, String line, String type, String expected)
            throws IOException {
        TestPng png = new TestPng(2, 1, depth, kind, 0).chunk("gAMA", hex("000186A0"));
        if (kind == TestPng.PALETTE) {
            png.chunk("PLTE", hex("FF0000 0080FF"));
        }
        Terminal terminal = load(type, png.withLines(hex("00" + line)));
        assertEquals(expected, output(terminal, 0, "x"));
        boolean isScaled = depth == 16 && type.startsWith("u8") && line.contains("FFFF");
        assertEquals(isScaled, terminal.err().contains("scaled from 0..65535 to 0..255"), terminal::err);
    }

    @Test
    void anImageOfAnotherSizeOrABrokenOneIsRefused() throws IOException {
        byte[] png = new TestPng(3, 2, 8, TestPng.GREY, 0).withLines(hex("00010203 00040506"));
        for (String type : List.of("u8[3][2]", "u8[3][2][1]", "u8[3][2][4]")) {
            String err = load(type, png).err();
            assertTrue(
                    err.matches("(?s).*x.png:1:1: error: .*, 2 wide and 3 high, but .* is 3 wide and 2 high.*"), err);
        }
        Terminal broken = load("u8[2][3]", Arrays.copyOf(png, png.length - 20));
        assertEquals(1, broken.status());
        assertTrue(broken.err().contains("x.png:1:1: error: the PNG image is truncated"), broken::err);
    }

    @ParameterizedTest
    @CsvSource({"8, 0, u8[16][16]", "16, 0, u16[16][16]", "8, 2, u8[3][16][16]", "16, 6, u16[16][16][4]"})
    void anImageIsWrittenWithItsOwnSamples(int depth, int kind, String type) throws IOException {
        int line = 1 + 16 * depth / 8 * (kind == TestPng.GREY ? 1 : kind == TestPng.RGB ? 3 : 4);
        byte[] lines = new byte[16 * line];
        new Random(1).nextBytes(lines);
        IntStream.range(0, 16).forEach(row -> lines[row * line] = 0);
        results(load(type, new TestPng(16, 16, depth, kind, 0).withLines(lines), "--out", folder.resolve("out")));
        assertArrayEquals(samples("x.png"), samples("out/Main/x.png"));
    }

    private int[] samples(String file) throws IOException {
        Raster raster = ImageIO.read(folder.resolve(file).toFile()).getRaster();
        return raster.getPixels(0, 0, raster.getWidth(), raster.getHeight(), (int[]) null);
    }

    @Test
    void optionsReachOnlyTheDesignsThatHaveTheirNames() throws IOException {
        String source = """
                kernel scale(k = 1, in x: i32, out y: i32) { y = k * x; }
                kernel other(in z: i32, out y: i32) { y = z; }
                design Both(k = 2) { run scale(k) on Mesh; data x = 1; }
                design Neither { run other on Mesh; data z = 7; }
                design Data { run scale(3) on Mesh; data x = 1; }
                """;
        Terminal terminal = run(source, "x.csv", new byte[] {'5'}, "--set", "k=4");
        assertEquals(
                List.of("20", "7", "15"),
                Stream.of(0, 1, 2).map(i -> output(terminal, i, "y")).toList());
        assertEquals(
                2, run(source, "x.csv", new byte[] {'5'}, "--design", "Neither").status());
    }
}
