package dev.weft.family.network.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathErrorsTest {
    /** Its program hops right to the last via's column, and adds up the cells that it leaves. */
    private static final String SOURCE = """
            kernel row_sum(in map: u8[1][6], in path: ufixed(16, 8)[3][2], out cost: f64) {
              for x in i32(path[0][0])..<i32(path[2][0]) { cost += map[0][x]; }
            }
            kernel deal(in x: i32, in y: i32, out row: i32, out col: i32, out slot: i32) { col = x % 3; slot = x / 3; }
            kernel hop(in memory: u8[2], in port: i32, in vias: u16[3][2], inout count: i32, inout state: u16[1],
                inout cost: i32, out direction: i32, out cycles: i32, out timeout: i32) {
              if port == 0 { state[0] = vias[count - 1][0] >> 8; }
              cycles = 5;
              if state[0] == vias[0][0] >> 8 { count = 0; } else { cost += memory[state[0] / 3]; direction = 2; }
              state[0] += 1;
            }
            architecture Ring is network {
              store_and_forward Nodes { placement = deal; }
              tile T { walker W { program = hop; } }
              grid 1, 3 of T;
              links torus;
            }
            design D {
              run row_sum on Ring;
              data map = [1, 2, 4, 8, 16, 32];
              data path = [[1, 0], [5, 0], [5, 0]];
              path_stream Host;
            }
            """;

    @Test
    void aProgramOfOnesOwnRunsOnATorus() {
        assertEquals(2 + 4 + 8 + 16, Trajectories.number(Workspace.verified(SOURCE), "best_cost"));
    }

    @Test
    void aHostNeedsAKernelAndTheNodesAHost() {
        String nodes = SOURCE.substring(0, SOURCE.indexOf("design D"));
        Workspace.assertError("a host needs a kernel", nodes + "design D { ^run Ring; path_stream Host; }");
        Workspace.assertError(
                "must be a `path_stream` or a search",
                nodes.replace("Nodes", "^Nodes") + "design D { run Ring; traffic T { rate = 0.1; } }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            placement = deal; | placement = deal; fifo_words = ^100; | a power of two
            placement = deal; | placement = deal; fifo_words = ^8; | takes 8 words, but a FIFO holds 7
            placement = deal; | placement = deal; address_bits = ^1; | sink, so there cannot be 3 nodes
            Nodes { placement = deal; } | ^Nodes; | needs `placement = KERNEL;`
            tile T { walker W { program = hop; } } | tile ^T; | needs a `walker`
            path_stream Host; | path_stream Host { others = ^[[[0, 0], [6, 0]]]; } | off the map
            path_stream Host; | path_stream Host { others = ^[[[0, 0]]]; } | from 2 to 3 points
            path_stream Host; | path_stream Host; genetic_search ^G; | can have only one
            path_stream Host; | path_stream Host; abstract_fabric ^F; | `out work: i32`
            path_stream Host; | genetic_search ^G { size = 1000000; } | a host holds at most
            path_stream Host; | path_stream Host; rate_adaptation R { least_drops = ^0.5; } | above `most_drops`
            in memory: u8[2] | in ^memory: i8[2] | must be like `in memory: u8[slots]`
            out timeout | out ^timeuot | did you mean `timeout`?
            inout state: u16[1] | inout ^state: u16[5] | needs `header_words = 6`
            """)
    void aFaultOfTheDesignIsLocated(String old, String faulty, String message) {
        Workspace.assertError(message, SOURCE.replace(old, faulty));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            direction = 2 | direction = 1 | on the nodes, but `row_sum` gives 30
            direction = 2 | direction = 5 | has set `direction` to 5, but it must be from 0 to 4
            state[0] += 1; | state[0] = 0; | (1, 0) (5, 0) has not ended after 100000 visits
            count = 0 | count = 3 | has set `count` to 3
            cycles = 5 | cycles = 0 | has set `cycles` to 0
            cycles = 5 | cycles = 2000000000 | raise `max_cycles`
            col = x % 3 | col = x | node (0, 3), which is off the grid
            slot = x / 3 | slot = 0 | which holds the cell at x = 0, y = 0
            slot = x / 3 | slot = x | whose `memory` has 2 slots
            u8[2], | u8[1], | but the map has 6
            [[1, 0], | [[1, 1], | (1.0, 1.0) is off the map
            ufixed(16, 8) | ufixed(16, 14) | spans 4 cells
            store_and_forward Nodes { placement = deal; } | vcs = 4; | a `store_and_forward` part
            links torus; | links mesh; links 0, 0 -> 0, 2; | just `mesh` or `torus`
            """)
    void soIsOneThatShowsInTheRun(String old, String faulty, String message) {
        String found = Workspace.error(SOURCE.replace(old, faulty)).message();
        assertTrue(found.contains(message), found);
    }
}
