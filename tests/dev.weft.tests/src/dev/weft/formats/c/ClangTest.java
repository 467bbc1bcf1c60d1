package dev.weft.formats.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.formats.c.clang.Clang;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Finding clang, and living without one that works. */
class ClangTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);

    @TempDir
    Path folder;

    private Path program(String name, String script) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + script + "\n");
        assertTrue(file.toFile().setExecutable(true));
        return file;
    }

    private void assertFails(String expected, Duration limit) throws IOException {
        Path file = Files.writeString(folder.resolve("k.c"), "int k(void) { return 1; }");
        CFormat format = new CFormat(new Clang(folder.toString(), limit));
        Diagnostic error = assertThrows(ModelException.class, () -> format.translate(file, new Diagnostics()))
                .diagnostics()
                .get(0);
        assertEquals(Location.startOf(file.toString()), error.location());
        assertTrue(error.message().contains(expected), error::toString);
    }

    @Test
    void saysHowToInstallIt() throws IOException {
        assertFails("apt install clang", LIMIT);
    }

    @Test
    void prefersThePlainNameAndThenTheNewest() throws IOException {
        Clang clang = new Clang("." + File.pathSeparator + folder, LIMIT);
        program("clang-format", "");
        program("clang-9", "");
        Path newest = program("clang-17", "");
        Files.createFile(folder.resolve("clang-18"));
        assertEquals(Optional.of(newest), clang.find());
        assertEquals(Optional.of(program("clang", "")), clang.find());
    }

    @Test
    void endsOneThatHangs() throws IOException {
        program("clang", "sleep 600");
        assertFails("has not finished", Duration.ofMillis(200));
    }

    @Test
    void endsOneThatNeverStopsPrinting() throws IOException {
        program("clang", "exec yes");
        assertFails("too large", LIMIT);
    }

    @Test
    void reportsOneThatCrashesOrPrintsNoTree() throws IOException {
        program("clang", "echo broken >&2; exit 3");
        assertFails("clang has failed on this file: broken", LIMIT);
        program("clang", "echo '[1]'");
        assertFails("clang has failed", LIMIT);
    }
}
