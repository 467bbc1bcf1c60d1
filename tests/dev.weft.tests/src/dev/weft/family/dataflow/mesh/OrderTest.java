package dev.weft.family.dataflow.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Random wavefronts, in which PE r,c joins the words from its west and north, with random timing. */
class OrderTest {
    private static final int SIDE = 3;
    private static final int WORDS = 12;
    private static final List<String> OPERATORS = List.of("add", "sub", "xor", "mul");
    private static final List<String> SIGNS = List.of("+", "-", "^", "*");

    /** @param isTurned puts all upside down, which reverses the order in which the simulator holds the PEs */
    private static String wavefront(long seed, boolean isTurned) {
        Random random = new Random(seed);
        List<String> hardware = new ArrayList<>(
                List.of("fifo_depth = " + (1 + random.nextInt(3)) + ";", "link_latency = " + random.nextInt(3) + ";"));
        OPERATORS.forEach(name -> hardware.add("operator " + name + " { delay = " + random.nextInt(5) + "; pipelined = "
                + random.nextBoolean() + "; }"));
        List<String> ports =
                isTurned ? List.of("east", "south", "west", "north") : List.of("west", "north", "east", "south");
        List<String> parts = new ArrayList<>();
        StringBuilder code = new StringBuilder();
        for (int pe = 0; pe < SIDE * SIDE; pe++) {
            int row = pe / SIDE;
            int col = pe % SIDE;
            int at = isTurned ? SIDE * SIDE - 1 - pe : pe;
            String site = " { site = [" + at / SIDE + ", " + at % SIDE + "]; ";
            int operator = random.nextInt(OPERATORS.size());
            parts.add("cell P" + pe + site + "function = " + OPERATORS.get(operator) + "; inputs = "
                    + ports.subList(0, 2) + "; outputs = " + ports.subList(2, 4) + "; }");
            code.append("var p" + pe + " = " + (col == 0 ? "x[0][" + row + "][i]" : "p" + (pe - 1))
                    + SIGNS.get(operator) + (row == 0 ? "x[1][" + col + "][i]" : "p" + (pe - SIDE)) + ";");
            for (int way = 0; way < 2; way++) {
                int along = way == 0 ? col : row;
                String stream = way + ", " + (way == 0 ? row : col);
                if (along == 0) {
                    parts.add("feed F" + way + pe + site + "port = " + ports.get(way) + "; values = x(" + stream
                            + "); start = " + random.nextInt(9) + "; interval = " + (1 + random.nextInt(2)) + "; }");
                } else if (along == SIDE - 1) {
                    parts.add("collect C" + way + pe + site + "port = " + ports.get(2 + way) + "; values = y(" + stream
                            + "); }");
                    code.append("y[" + stream.replace(", ", "][") + "][i] = p" + pe + ";");
                }
            }
        }
        if (isTurned) {
            Collections.shuffle(parts, random);
            Collections.shuffle(hardware, random);
        }
        String type = "i32[2][" + SIDE + "][" + WORDS + "]";
        return "architecture A is dataflow { pe P; grid " + SIDE + ", " + SIDE + " of P; links mesh; "
                + String.join(" ", hardware)
                + " } kernel k(in x: " + type + ", out y: " + type + ") { for i in 0..<" + WORDS + " { " + code
                + " } } design D { run k on A; configuration C { " + String.join("\n", parts) + " } }";
    }

    @Test
    void neitherTheOrderOfTheTextNorThatOfThePesMatters() {
        for (long seed = 0; seed < 12; seed++) {
            DesignResult plain = Workspace.verified(wavefront(seed, false));
            DesignResult turned = Workspace.verified(wavefront(seed, true));
            assertEquals(Workspace.output(plain, "y"), Workspace.output(turned, "y"));
            assertEquals(
                    Meshes.json(plain).get("collected"), Meshes.json(turned).get("collected"));
            for (int pe = 0; pe < SIDE * SIDE; pe++) {
                assertEquals(Meshes.states(plain, pe), Meshes.states(turned, SIDE * SIDE - 1 - pe));
            }
        }
    }
}
