package dev.weft.cli;

import static dev.weft.cli.Terminal.weft;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A recurrence of three operations over three iterations has {@code mii} 1, but a mesh has no cycle of three links. */
class ExactOptionTest {
    private Path ring;

    @BeforeEach
    void writeGraph(@TempDir Path folder) throws IOException {
        ring = Files.writeString(
                folder.resolve("ring.dot"), "digraph { node [opcode=add]; a -> b -> c; c -> a [distance=3]; }");
    }

    private JsonObject result(String mapper) {
        Terminal run = weft("run", ring, "--on", "Mesh", "--mapper", mapper, "--json");
        assertEquals(0, run.status(), run.err());
        return JsonParser.parseString(run.out())
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject();
    }

    @Test
    void onlyTheProofMakesAnIiAboveMiiOptimal() {
        JsonObject exact = result("exact");
        JsonObject loop = exact.getAsJsonArray("loops").get(0).getAsJsonObject();

        assertTrue(exact.get("verified").getAsBoolean());
        assertTrue(exact.getAsJsonObject("metrics").get("optimal").getAsBoolean());
        assertEquals(1, loop.get("mii").getAsInt());
        assertEquals(2, loop.get("proven_bound").getAsInt());
        assertTrue(exact.get("bound").getAsString().contains("proved for the whole array"));
        assertFalse(result("modulo").getAsJsonObject("metrics").get("optimal").getAsBoolean());
    }

    @Test
    void contextsAskAboutOneIi() {
        Terminal run = weft("map", ring, "--on", "Mesh(contexts = 1)", "--mapper", "exact");

        assertEquals(1, run.status());
        assertTrue(run.err().contains("error: II cannot go below 2: at II 1, no placement"), run.err());
    }
}
