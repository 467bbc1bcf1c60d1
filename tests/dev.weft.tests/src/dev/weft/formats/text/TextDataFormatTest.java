package dev.weft.formats.text;

import static dev.weft.formats.ReaderAssertions.assertRefused;
import static dev.weft.formats.ReaderAssertions.numbers;
import static dev.weft.formats.ReaderAssertions.place;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.format.NumberTable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextDataFormatTest {
    @TempDir
    Path folder;

    private NumberTable read(String text, Integer... wanted) throws IOException {
        return new TextDataFormat().read(Files.writeString(folder.resolve("a.csv"), text), List.of(wanted));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2.5,-3\n4,5,1600",
                "\uFEFF1, 2.5, -3,\r\n,,,\r\n\r\n4, 5, 1600,\r\n",
                "  1  2.5 \t-3\n4\t\t5 1600\n",
                "1;2,5;-3\n4;5;1.600\n",
                "1\t2,5\t-3\n4\t5\t1600\n",
                "1 | 2.5 | -3\n4 | 5 | 1'600\n",
                "sep=;\n1;2.5;\u22123\n4;5;1600",
                "\"1\",\"2,5\",\"-3\"\n\"4\",\"5\",\"1\u00A0600\"",
                "1,2.5,-3\n4,5,\"1,600\"",
                "Samples 2024,,\n\nch 1,ch 2,\"gain; in dB\"\n1,2.5,-3\n4,5,1600",
                "Run 3, 12 March\n-----\nx1 x2 x3\n1 2.5 -3\n4 5 1600",
                "# 9,9;9\n1,2.5,-3 # 9\n\"# 9, 9\",,\n4,5,1600\n#9",
                ",a,b,c\n,1,2.5,-3\n,4,5,1600",
                "1.0e+00 +25E-1 -0x3\n004 5. 0X640"
            })
    void readsTheSameTableHoweverItIsSaved(String text) throws IOException {
        NumberTable table = read(text, 2, 3);
        assertEquals("1 2.5 -3 4 5 1600", numbers(table));
        assertEquals(List.of(2, 3), table.shape());
    }

    @Test
    void readsASpreadsheetsUnicodeTextUnderAnyLocale() throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "Höhe\tx\r\n1,5\tINF\r\n", StandardCharsets.UTF_16);
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertEquals("1.5 Infinity", numbers(new TextDataFormat().read(file, List.of(2))));
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void keepsEveryNumberExact() throws IOException {
        NumberTable table = read("NaN -inf -0.0 1e3 -9223372036854775808 0xffffffffffffffff 0.1", 7);
        assertEquals(
                List.<Number>of(
                        Double.NaN,
                        Double.NEGATIVE_INFINITY,
                        -0.0,
                        1000L,
                        Long.MIN_VALUE,
                        new BigDecimal("18446744073709551615"),
                        new BigDecimal("0.1")),
                IntStream.range(0, table.size()).mapToObj(table::get).toList());
    }

    @Test
    void aRowAColumnAndUnequalRowsHaveOnlyASize() throws IOException {
        for (String text : List.of("1,2,3", "1\n2\n3", "1 2\n3")) {
            assertEquals(List.of(3), read(text, 3).shape());
        }
    }

    @Test
    void locatesNumbers() throws IOException {
        assertEquals("3:5", place(read("x,y\r\n1,2\r\n3, \"4\"", 4).locate(3)));
    }

    @Test
    void theWantedSizeTellsDecimalCommasFromColumns() throws IOException {
        assertEquals("1.5 2.25", numbers(read("1,5\n2,25", 2)));
        assertEquals("1 5 2 25", numbers(read("1,5\n2,25", 4)));
        assertEquals("1 5 2 25", numbers(read("1,5\n2,25", 3)));
        assertEquals("1 5 2 25", numbers(read("time,value\n1,5\n2,25", 2)));
        assertEquals("100 200 300", numbers(read("100,200,300", 1)));
    }

    /** In the first column, a tilde stands for a line break. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,2,x~4,5,6      | 1:5 | `x` is not a number
            x,2~4,5          | 1:1 | `x` is not a number
            1,two,three~4,5,6| 1:3 | `two` is not a number
            1O~20            | 1:1 | `1O` is not a number
            O.5~0.6          | 1:1 | `O.5` is not a number
            n/a~1            | 1:1 | `n/a` is not a number
            1~#N/A~3         | 2:1 | `#N/A` is not a number
            1~2~total        | 3:1 | `total` is not a number
            1,100 200, 3     | 1:3 | `100 200` is not a number
            1,2~"3,4         | 2:1 | is not a number
            1,,3             | 1:3 | empty
            1,2~,4           | 2:1 | empty
            ,2~3,4           | 1:1 | empty
            1\t2\t3~4\t\t6   | 2:3 | empty
            1,234;5          | 1:1 | may mean 1234 or 1.234
            5;1.234          | 1:3 | may mean 1.234 or 1234
            1,5;2.5          | 1:5 | decimal mark
            1 1e999999999    | 1:3 | exponents up to 999
            1 1e-1000        | 1:3 | exponents up to 999
            x,y~# 1,2        | 1:1 | no row of numbers
            """)
    void locatesFaults(String text, String place, String cause) {
        assertRefused(place, cause, () -> read(text.replace('~', '\n'), 2));
    }

    @Test
    void refusesAnEndlessNumber() {
        assertRefused("1:1", "1100 characters", () -> read("9".repeat(1_000_000), 1));
    }
}
