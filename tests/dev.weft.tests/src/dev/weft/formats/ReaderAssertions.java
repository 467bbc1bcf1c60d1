package dev.weft.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.format.NumberTable;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** What the tests of all file readers share. */
public final class ReaderAssertions {
    private ReaderAssertions() {}

    /** The place is written {@code line:column}. */
    public static void assertRefused(String place, String cause, Executable reading) {
        Diagnostic error =
                assertThrows(ModelException.class, reading).diagnostics().get(0);
        assertTrue(error.message().contains(cause), error::toString);
        assertEquals(place, place(error.location()), error::toString);
    }

    public static String place(Location location) {
        return location.line() + ":" + location.column();
    }

    public static String numbers(NumberTable table) {
        return IntStream.range(0, table.size())
                .mapToObj(index -> table.get(index).toString())
                .collect(Collectors.joining(" "));
    }
}
