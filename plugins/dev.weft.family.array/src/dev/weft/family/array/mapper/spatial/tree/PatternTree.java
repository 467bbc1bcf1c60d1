package dev.weft.family.array.mapper.spatial.tree;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.mapper.spatial.layout.Ground;
import dev.weft.family.array.mapper.spatial.layout.Incumbent;
import dev.weft.family.array.mapper.spatial.layout.Weights;
import dev.weft.family.array.mapper.spatial.pattern.Dictionary;
import dev.weft.family.array.mapper.spatial.pattern.Netlist;
import dev.weft.family.array.mapper.spatial.pattern.Offset;
import dev.weft.family.array.mapper.spatial.pattern.Reach;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The tree of partial layouts in which each level adds one pattern in one of a dictionary's arrangements (Mehta, Patel,
 * Parde and Pollard, "Data-Driven Mapping Using Local Patterns", 2013).
 */
public final class PatternTree {
    private final Ground ground;
    private final Weights weights;
    private final List<Level> levels;
    private final Board board;
    private final PassgateRouter router;
    private final FreeSpace space;

    /** By depth: the passgates that the further levels need, and the least that those levels cost. */
    private final int[] passgatesAhead;

    private final long[] costAhead;

    /** By depth: the states that the board shows, and how many cells each uses. */
    private final State[] shown;

    private final int[] sizes;
    private final int[] deferred;
    private int depth;
    private long made;
    private long expansions;

    /** Unless {@code everyImage}, it has only one of the layouts that are turns or mirror images of one another. */
    public PatternTree(
            Netlist netlist,
            Ground ground,
            Weights weights,
            Dictionary dictionary,
            boolean everyImage,
            SearchOptions options) {
        this.ground = ground;
        this.weights = weights;
        levels = Levels.of(netlist, ground, dictionary, everyImage ? 1 : ground.symmetries(), options);
        board = new Board(ground, netlist, weights);
        router = new PassgateRouter(ground, netlist, board);
        space = new FreeSpace(ground, netlist, board);
        passgatesAhead = new int[levels.size() + 1];
        costAhead = new long[levels.size() + 1];
        for (int index = levels.size() - 1; index >= 0; index--) {
            Level level = levels.get(index);
            passgatesAhead[index] = passgatesAhead[index + 1] + level.leastPassgates();
            // Each new cell at best replaces an empty one that is paid for already.
            costAhead[index] = costAhead[index + 1] + weights.cells(level.fresh().length, level.leastPassgates(), 0);
        }
        shown = new State[levels.size() + 1];
        sizes = new int[levels.size() + 1];
        deferred = new int[netlist.wires().size()];
        shown[0] = new State(null, 0, 0, board.leastFinalCost(passgatesAhead[0]), made++);
    }

    /** The empty layout. */
    State root() {
        return shown[0];
    }

    boolean isComplete(State state) {
        return state.depth == levels.size();
    }

    /** It is never too high. */
    long costAhead(State state) {
        return costAhead[state.depth];
    }

    public long expansions() {
        return expansions;
    }

    /** How many choices each level has, leaving out those that place only pins or the middle of a floating ground. */
    List<Integer> branches() {
        return levels.stream()
                .filter(level ->
                        ground.pin(level.fresh()[0]) == Ground.NONE && !(ground.floats() && level == levels.get(0)))
                .map(level -> level.isAnywhere()
                        ? hosts(level.fresh()[0])
                        : level.choices().size())
                .toList();
    }

    private int hosts(int node) {
        return (int) IntStream.range(0, ground.size())
                .filter(cell -> ground.allows(node, cell))
                .count();
    }

    /** False if a partial state can never be completed. It costs too much to be asked of every successor. */
    boolean isViable(State state) {
        show(state);
        Level next = levels.get(depth);
        return depth == 0
                || (next.isAnywhere() || fitting(next).length > 0)
                        && space.holds(levels.get(depth - 1).ahead());
    }

    /** Offers a complete state to the incumbent, if it is cheaper. */
    void offer(State state, Incumbent incumbent) {
        if (state.cost < incumbent.cost()) {
            show(state);
            incumbent.offer(board.layout(), state.cost);
        }
    }

    /** Gives the successors that may lead to a layout that costs less than the limit. */
    void expand(State state, long limit, Consumer<State> successors) {
        expansions++;
        show(state);
        Level level = levels.get(depth);
        for (int choice : level.isAnywhere() ? cells(level.fresh()[0]) : fitting(level)) {
            if (apply(level, choice, limit) && hasRoom(level)) {
                successors.accept(new State(
                        state, choice, board.cost(), board.leastFinalCost(passgatesAhead[depth + 1]), made++));
            }
            board.shrinkTo(sizes[depth]);
        }
    }

    private void show(State state) {
        Deque<State> missing = new ArrayDeque<>();
        State common = state;
        while (common.depth > depth || shown[common.depth] != common) {
            missing.push(common);
            common = common.parent;
        }
        depth = common.depth;
        board.shrinkTo(sizes[depth]);
        for (State step : missing) {
            apply(levels.get(depth), step.choice, Long.MAX_VALUE);
            shown[++depth] = step;
            sizes[depth] = board.used();
        }
    }

    private int[] fitting(Level level) {
        int anchor = board.cellOf(level.old()[0]);
        List<Offset> places = new ArrayList<>();
        for (int node : level.old()) {
            int cell = board.cellOf(node);
            places.add(new Offset(ground.row(cell) - ground.row(anchor), ground.col(cell) - ground.col(anchor)));
        }
        return level.fitting().getOrDefault(places, new int[0]);
    }

    /** Where a node may go that has no arrangement to follow; the middle first, since that leaves the most room. */
    private int[] cells(int node) {
        int middle = ground.middle();
        if (ground.pin(node) != Ground.NONE || ground.floats() && depth == 0) {
            return new int[] {middle};
        }
        IntStream cells = IntStream.range(0, ground.size());
        if (ground.floats()) {
            cells = IntStream.rangeClosed(board.top() - 1, board.bottom() + 1)
                    .flatMap(row -> IntStream.rangeClosed(board.left() - 1, board.right() + 1)
                            .map(col -> ground.at(row, col)));
        }
        return cells.filter(cell -> cell != Ground.NONE && board.isFree(cell) && ground.allows(node, cell))
                .boxed()
                .sorted(Comparator.comparingInt(cell ->
                        Reach.MESH.hops(ground.row(cell) - ground.row(middle), ground.col(cell) - ground.col(middle))))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The limit only ends a hopeless attempt sooner: it does not change the ways of one that succeeds. */
    private boolean apply(Level level, int choice, long limit) {
        int ahead = passgatesAhead[depth + 1];
        if (!place(level, choice) || board.leastFinalCost(ahead) >= limit) {
            return false;
        }
        int waiting = 0;
        for (int wire : level.wires()) {
            if (!router.route(wire, 0)) {
                deferred[waiting++] = wire;
            }
        }
        for (int index = 0; index < waiting; index++) {
            long spare = limit - 1 - board.leastFinalCost(ahead);
            long most = spare / Math.max(1, weights.passgate() - weights.empty());
            boolean isLimited = weights.passgate() > weights.empty() && most < ground.size();
            if (spare < 0 || !router.route(deferred[index], isLimited ? (int) most : ground.size())) {
                return false;
            }
        }
        return board.leastFinalCost(ahead) < limit;
    }

    private boolean place(Level level, int choice) {
        int[] fresh = level.fresh();
        if (level.isAnywhere()) {
            return Arrays.stream(fresh)
                    .allMatch(node -> board.place(node, ground.pin(node) == Ground.NONE ? choice : ground.pin(node)));
        }
        int anchor = board.cellOf(level.old()[0]);
        int[] offsets = level.choices().get(choice);
        for (int index = 0; index < fresh.length; index++) {
            int cell = ground.at(ground.row(anchor) + offsets[2 * index], ground.col(anchor) + offsets[2 * index + 1]);
            if (!board.place(fresh[index], cell)) {
                return false;
            }
        }
        return true;
    }

    private boolean hasRoom(Level level) {
        for (int node : level.open()) {
            if (!board.hasRoom(node)) {
                return false;
            }
        }
        return true;
    }
}
