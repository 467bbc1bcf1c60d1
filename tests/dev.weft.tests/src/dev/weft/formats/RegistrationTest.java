package dev.weft.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.format.DataFormat;
import dev.weft.engine.format.GraphFormat;
import dev.weft.engine.format.SourceFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

class RegistrationTest {
    @Test
    void everyReaderIsAService() {
        List<String> endings = new ArrayList<>();
        ServiceLoader.load(GraphFormat.class).forEach(format -> endings.addAll(format.extensions()));
        ServiceLoader.load(SourceFormat.class).forEach(format -> endings.addAll(format.extensions()));
        ServiceLoader.load(DataFormat.class).forEach(format -> endings.addAll(format.extensions()));
        assertTrue(
                endings.containsAll(List.of("dot", "gv", "xml", "json", "c", "csv", "tsv", "txt", "png", "pgm")),
                endings::toString);
    }

    @Test
    void oneDataFormatIsTheFallback() {
        assertEquals(
                1,
                ServiceLoader.load(DataFormat.class).stream()
                        .filter(provider -> provider.get().isFallback())
                        .count());
    }
}
