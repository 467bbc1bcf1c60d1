package dev.weft.formats.image;

import static dev.weft.formats.ReaderAssertions.assertRefused;
import static dev.weft.formats.ReaderAssertions.numbers;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.format.NumberTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PgmFormatTest {
    @TempDir
    Path folder;

    private NumberTable read(String oneByteEach) throws IOException {
        Path file = Files.writeString(folder.resolve("a.pgm"), oneByteEach, StandardCharsets.ISO_8859_1);
        return new PgmFormat().read(file, List.of(2));
    }

    @Test
    void readsThePlainForm() throws IOException {
        NumberTable table = read("\u00EF\u00BB\u00BFP2\r\n# by hand\r\n3 2#size\r\n1000\r\n0 1 2\r\n3 4 1000\r\n");
        assertEquals("0 1 2 3 4 1000", numbers(table));
        assertEquals(List.of(2, 3), table.shape());
    }

    @Test
    void readsTheBinaryFormWhateverItsFirstPixels() throws IOException {
        assertEquals("10 35 255", numbers(read("P5\n# note\n3 1\n255\n\n#\u00FF")));
        assertEquals("10 0", numbers(read("P5\r\n2 1\r\n255\r\n\n\0")));
        assertEquals("258 65535", numbers(read("P5 2 1 65535\n\1\2\u00FF\u00FF")));
    }

    @Test
    void locatesFaults() {
        assertRefused("1:1", "P2 or P5", () -> read("P6 1 1 255\n\0\0\0"));
        assertRefused("1:1", "1 of its 2 bytes", () -> read("P5 2 1 255\nA"));
        assertRefused("1:1", "above its largest", () -> read("P5 2 1 65\nAB"));
        assertRefused("1:1", "goes on", () -> read("P5 2 1 255\nABC"));
        assertRefused("2:2", "truncated", () -> read("P2 2 1 9\n1"));
        assertRefused("2:3", "up to 9, not `10`", () -> read("P2 2 1 9\n1 10"));
        assertRefused("2:5", "goes on", () -> read("P2 2 1 9\n1 2 3"));
        assertRefused("1:10", "limits", () -> read("P5 60000 60000 255\n"));
    }
}
