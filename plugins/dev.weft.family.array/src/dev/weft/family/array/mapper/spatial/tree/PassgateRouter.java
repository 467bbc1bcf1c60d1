package dev.weft.family.array.mapper.spatial.tree;

import dev.weft.family.array.mapper.spatial.layout.Ground;
import dev.weft.family.array.mapper.spatial.pattern.Netlist;

/**
 * Routes a wire through free cells, from any cell that has its value already. It takes the fewest passgates, then the
 * way that grows the layout's box least, then the first that it meets. The search is breadth first from the consumer.
 */
final class PassgateRouter {
    private static final int NONE = Ground.NONE;

    private final Ground ground;
    private final Netlist netlist;
    private final Board board;
    private final int[] queue;
    private final long[] visit;
    private final int[] depth;

    /** For each visited cell, the next towards the consumer, and the box with that way in it. */
    private final int[] next;

    private final int[] top;
    private final int[] bottom;
    private final int[] left;
    private final int[] right;
    private long visits;
    private int queued;

    PassgateRouter(Ground ground, Netlist netlist, Board board) {
        this.ground = ground;
        this.netlist = netlist;
        this.board = board;
        queue = new int[ground.size()];
        visit = new long[ground.size()];
        depth = new int[ground.size()];
        next = new int[ground.size()];
        top = new int[ground.size()];
        bottom = new int[ground.size()];
        left = new int[ground.size()];
        right = new int[ground.size()];
    }

    /** A lower bound on the passgates that a wire between placed operations adds. */
    int leastPassgates(int wire) {
        return leastPassgates(netlist.from(wire), board.cellOf(netlist.to(wire)));
    }

    private int leastPassgates(int operation, int cell) {
        int hops = Integer.MAX_VALUE;
        for (int from = board.newestCarrier(operation); from != NONE; from = board.olderCarrier(from)) {
            hops = Math.min(hops, ground.hops(from, cell));
        }
        return ground.isRegular() ? hops - 1 : Math.min(1, hops - 1);
    }

    /** False if it finds no way with at most so many passgates. The board may then have part of one. */
    boolean route(int wire, int most) {
        int operation = netlist.from(wire);
        int consumer = board.cellOf(netlist.to(wire));
        int least = leastPassgates(operation, consumer);
        if (least > most) {
            return false;
        }
        int first = least == 0 ? consumer : search(operation, consumer, least);
        if (first == NONE && least < most) {
            first = search(operation, consumer, most);
        }
        if (first == NONE) {
            return false;
        }
        int from = cheapestCarrier(operation, first);
        for (int cell = first; cell != consumer; cell = next[cell]) {
            if (!board.pass(from, cell)) {
                return false;
            }
            from = cell;
        }
        board.connect(wire, from);
        return true;
    }

    private int cheapestCarrier(int operation, int cell) {
        int best = NONE;
        for (int from = board.newestCarrier(operation); from != NONE; from = board.olderCarrier(from)) {
            if (ground.hops(from, cell) == 1
                    && (best == NONE || board.linkCost(from, cell) <= board.linkCost(best, cell))) {
                best = from;
            }
        }
        return best;
    }

    /** The first passgate of the best way. */
    private int search(int operation, int consumer, int most) {
        visits++;
        queue[0] = consumer;
        queued = 1;
        depth[consumer] = 0;
        top[consumer] = board.top();
        bottom[consumer] = board.bottom();
        left[consumer] = board.left();
        right[consumer] = board.right();
        int best = NONE;
        for (int head = 0; head < queued && (best == NONE || depth[queue[head]] == depth[best]); head++) {
            int cell = queue[head];
            int further = leastPassgates(operation, cell);
            if (further == 0) {
                best = best == NONE || area(cell) < area(best) ? cell : best;
            } else if (best == NONE && depth[cell] + further <= most) {
                for (int sender : ground.senders(cell)) {
                    if (board.mayPass(sender) && isNear(sender)) {
                        reach(sender, cell);
                    }
                }
            }
        }
        return best;
    }

    /** On regular links, the ring around the box leads wherever a wider detour would. */
    private boolean isNear(int cell) {
        return !ground.isRegular() || board.isWithin(cell, 1);
    }

    private void reach(int cell, int after) {
        boolean known = visit[cell] == visits;
        if (known && depth[cell] <= depth[after]) {
            return;
        }
        int newTop = Math.min(top[after], ground.row(cell));
        int newBottom = Math.max(bottom[after], ground.row(cell));
        int newLeft = Math.min(left[after], ground.col(cell));
        int newRight = Math.max(right[after], ground.col(cell));
        int height = newBottom - newTop + 1;
        int width = newRight - newLeft + 1;
        if (!ground.fits(height, width) || known && height * width >= area(cell)) {
            return;
        }
        if (!known) {
            queue[queued++] = cell;
        }
        visit[cell] = visits;
        depth[cell] = depth[after] + 1;
        next[cell] = after;
        top[cell] = newTop;
        bottom[cell] = newBottom;
        left[cell] = newLeft;
        right[cell] = newRight;
    }

    private int area(int cell) {
        return (bottom[cell] - top[cell] + 1) * (right[cell] - left[cell] + 1);
    }
}
