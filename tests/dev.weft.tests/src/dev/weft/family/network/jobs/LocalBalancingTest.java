package dev.weft.family.network.jobs;

import static dev.weft.Workspace.metric;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.result.DesignResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Against the rules written out plainly, with every node worked out anew in every cycle. */
class LocalBalancingTest {
    private static final int SIDE = 5;
    private static final int CENTRE = SIDE / 2;
    private static final int NODES = SIDE * SIDE;

    private final int[] lastGranted = new int[NODES];
    private final List<int[]> moves = new ArrayList<>();
    private int[] counts;

    @Test
    void theOverlayFollowsTheRules() {
        Random random = new Random(2);
        for (int trial = 0; trial < 10; trial++) {
            counts = random.ints(NODES, 0, 6).map(count -> count * count).toArray();
            DesignResult result = Runs.halted(SIDE, SIDE, "scheme = local_tree; period = 1;", "", counts);
            Arrays.fill(lastGranted, -1);
            int cycles = 0;
            int transfers = 0;
            while (step()) {
                cycles++;
                transfers += moves.size();
            }
            assertEquals(
                    Arrays.stream(counts).mapToObj(Integer::toString).collect(Collectors.joining(" ")),
                    Runs.each(result, "queued"));
            assertEquals(cycles, metric(result, "cycles"));
            assertEquals(transfers, metric(result, "job_transfers"));
        }
    }

    private boolean step() {
        moves.clear();
        visibleFrom(CENTRE * SIDE + CENTRE);
        for (int node = 0; node < NODES; node++) {
            int taker = node;
            neighbours(taker).stream()
                    .filter(giver -> isFree(taker) && isFree(giver) && counts[giver] - counts[taker] >= 2)
                    .filter(giver -> first(neighbours(giver), 1) == taker)
                    .min(Comparator.comparingInt(giver -> Math.floorMod(giver - lastGranted[taker] - 1, NODES)))
                    .ifPresent(giver -> {
                        lastGranted[taker] = giver;
                        moves.add(new int[] {giver, taker});
                    });
        }
        for (int[] move : moves) {
            counts[move[0]]--;
            counts[move[1]]++;
        }
        return !moves.isEmpty();
    }

    private List<Integer> visibleFrom(int node) {
        List<Integer> seen = new ArrayList<>(List.of(node));
        neighbours(node).stream()
                .filter(other -> parent(other) == node)
                .forEach(child -> seen.addAll(visibleFrom(child)));
        int most = first(seen, -1);
        int least = first(seen, 1);
        if (counts[most] - counts[least] > 1) {
            moves.add(new int[] {most, least});
            seen.clear();
        }
        return seen;
    }

    private int first(List<Integer> nodes, int sign) {
        return nodes.stream()
                .min(Comparator.comparingInt(node -> sign * counts[node] * NODES + node))
                .orElseThrow();
    }

    private boolean isFree(int node) {
        return moves.stream().noneMatch(move -> move[0] == node || move[1] == node);
    }

    private static int parent(int node) {
        return node % SIDE == CENTRE
                ? node + SIDE * Integer.signum(CENTRE - node / SIDE)
                : node + Integer.signum(CENTRE - node % SIDE);
    }

    private static List<Integer> neighbours(int node) {
        return IntStream.range(0, NODES)
                .filter(other -> Math.abs(other / SIDE - node / SIDE) + Math.abs(other % SIDE - node % SIDE) == 1)
                .boxed()
                .toList();
    }
}
