package dev.weft.model.source;

import static dev.weft.formats.ReaderAssertions.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    private static final String TEXT = "// größe € \uD83D\uDE00\r\nkernel k {}\n".repeat(500);

    @TempDir
    Path folder;

    private String read(byte[] bytes) throws IOException {
        return TextFiles.read(Files.write(folder.resolve("a.weft"), bytes));
    }

    private String readBytes(String oneByteEach) throws IOException {
        return read(oneByteEach.getBytes(ISO_8859_1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void followsAndDropsTheMark(String charset) throws IOException {
        assertEquals(TEXT, read(("\uFEFF" + TEXT).getBytes(charset)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void needsNoMark(String charset) throws IOException {
        assertEquals(TEXT, read(TEXT.getBytes(charset)));
        assertEquals("7", read("7".getBytes(charset)));
        assertEquals("", read("".getBytes(charset)));
    }

    @Test
    void takesOnlyStrayBytesAsWindows1252() throws IOException {
        assertEquals("é € é ü", readBytes("\u00E9 \u0080 \u00C3\u00A9 \u00FC"));
    }

    @Test
    void changesOnlyLoneCarriageReturns() throws IOException {
        assertEquals("a\nb\r\nc\n\r\nd\n", readBytes("a\rb\r\nc\r\r\nd\r"));
    }

    @Test
    void refusesBinaryFiles() {
        assertRefused("2:9", "binary", () -> readBytes("first\nsecond, \0 and more"));
        assertRefused("1:3", "binary", () -> readBytes("PK\3\4\24\b\7"));
    }

    @Test
    void refusesWideTextThatIsCutOff() {
        assertRefused("2:2", "cut off", () -> read(Arrays.copyOf("a\nbc".getBytes(UTF_16), 9)));
    }

    @Test
    void refusesAFileOverTheLimit() throws IOException {
        Path file = folder.resolve("huge.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(TextFiles.MAX_BYTES + 1L);
        }
        assertRefused("1:1", "64 MiB", () -> TextFiles.read(file));
    }
}
