package dev.weft.cli;

import static dev.weft.cli.Terminal.weft;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BreakdownTest {
    @Test
    void theTerminalTheJsonAndTheReportItemiseTheArea(@TempDir Path folder) throws IOException {
        // A unit of 68 um2 and an output register of 32 bits at 1 um2.
        Path file = Files.writeString(folder.resolve("a.weft"), """
                architecture A is array {
                  pe P { ops = [add]; registers = 0; }
                  grid 1, 1 of P;
                  units = [adder = [ops = [add], area = 68 um2]];
                  register_bit_area = 1 um2;
                  mux_bit_area = 0 um2; link_bit_area = 0 um2; config_bit_area = 0 um2; control_area = 0 um2;
                }
                kernel k is graph { a: add; }
                design Main { run k on A; }""");
        Path out = folder.resolve("out");
        Terminal terminal = weft("map", file, "--out", out);

        assertTrue(terminal.out().contains("units=68.0%  registers=32.0%"), terminal::toString);
        assertTrue(terminal.out().contains("calibrated"), terminal::toString);
        JsonObject result = JsonParser.parseString(Files.readString(out.resolve("result.json")))
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject();
        JsonObject area = result.getAsJsonObject("breakdowns").getAsJsonObject("area_um2");
        assertEquals(100, result.getAsJsonObject("metrics").get("area_um2").getAsDouble());
        assertTrue(area.get("calibrated").getAsBoolean());
        assertEquals(32, area.getAsJsonObject("groups").get("registers").getAsDouble());
        assertEquals(
                JsonParser.parseString("{group: units, name: adder, count: 1, counted: units, value: 68}"),
                area.getAsJsonArray("items").get(0));
        String report = Files.readString(out.resolve("report.html"));
        assertTrue(report.contains("area_um2 = 100, calibrated") && report.contains("registers: output registers"));
    }
}
