package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.placement.Position;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskMappingTest extends MappingTestBase {
    @Test
    void aTaskDroppedOnAnotherChangesTilesWithItAndTheLinksShowTheLoad() throws Exception {
        open("""
                kernel g is graph { a: core; b: core; c: core; a -> b weight 70; a -> c weight 5; }
                design Main {
                  run g on Noc(rows = 1, cols = 3);
                  mapping {
                    place a at 0, 1;
                    place b at 0, 2;
                  }
                }
                """);
        assertTrue(labels(FABRIC).containsAll(List.of("70", "5")));
        drag(operation(GRAPH, "a"), pe(0, 0));
        assertEquals(List.of("place a at 0, 0;", "place b at 0, 2;", "place c at 0, 1;"), pins());
        assertEquals(Position.at(0, 1), drawnAt("c"));
        assertTrue(labels(FABRIC).containsAll(List.of("75", "70")));
    }
}
