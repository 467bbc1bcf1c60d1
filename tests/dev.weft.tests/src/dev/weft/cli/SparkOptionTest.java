package dev.weft.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is refused before Spark starts. The optional module has the tests that need it. */
class SparkOptionTest {
    @TempDir
    Path folder;

    private void assertRefused(String message, Path path, String master) {
        Terminal terminal = Terminal.weft("explore", path, "--store", folder.resolve("store"), "--spark", master);
        assertEquals(2, terminal.status(), terminal::err);
        assertTrue(terminal.err().contains(message), terminal::err);
        assertEquals(1, terminal.err().lines().count(), terminal::err);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "127.0.0.1:7077",
                "spark://",
                "spark://127.0.0.1",
                "spark://127.0.0.1:0",
                "spark://127.0.0.1:70000",
                "spark://127.0.0.1:port",
                "local[0]",
                "local[two]",
                "yarn"
            })
    void aMalformedMaster(String master) {
        assertRefused("is not a master; write spark://HOST:PORT", folder, master);
    }

    @Test
    void aMasterThatIsNotRunning() throws IOException {
        try (Socket reserved = new Socket()) {
            reserved.bind(new InetSocketAddress("127.0.0.1", 0));
            String master = "spark://127.0.0.1:" + reserved.getLocalPort();
            assertRefused("cannot reach " + master + ": connection refused", folder, master);
        }
    }

    @Test
    void aTable() throws IOException {
        Path table = Files.writeString(folder.resolve("designs.csv"), "knob_a,time\n1,2\n");
        assertRefused("--spark is for the studies of a .weft file, not for a table", table, "local[2]");
    }

    @Test
    void aMissingModule() {
        assertRefused("--spark needs the optional Spark module", folder, "local[2]");
    }
}
