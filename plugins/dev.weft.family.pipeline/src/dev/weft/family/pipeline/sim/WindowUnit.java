package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.netlist.Role;
import dev.weft.family.pipeline.words.StageWords;
import dev.weft.kernel.data.Tensor;

/**
 * Sends the neighbourhood of a pixel once the last pixel in it has come. At the end of a frame it sends the rest
 * without waiting, and takes the next frame's pixels meanwhile if there are any.
 */
final class WindowUnit extends Unit {
    private final Role.Window window;
    private final Tensor pixel;
    private final Tensor neighbourhood;
    private final Tensor lines;
    private final int depth;
    private final int rows;
    private final int columns;
    private final int mask;
    private final long lag;
    private long received;
    private long sent;
    private long frameEnd;
    private int x;
    private int y;

    WindowUnit(Node node, Role.Window window) {
        super(node, NEVER);
        this.window = window;
        pixel = new Tensor(window.input().type());
        neighbourhood = new Tensor(window.output().type());
        depth = pixel.size();
        rows = window.rows();
        columns = window.columns();
        lag = window.lag();
        mask = Integer.highestOneBit((int) (2 * lag + 1)) * 2 - 1;
        lines = new Tensor(window.input().type().repeated(mask + 1));
        frameEnd = (long) window.width() * window.height();
    }

    @Override
    void connect() {
        for (Channel input : inputs) {
            input.receiveIn(pixel);
        }
        for (Channel output : outputs) {
            output.sendFrom(neighbourhood);
        }
    }

    /** The pixels that must have come before the next neighbourhood can be sent. */
    private long needed() {
        return Math.min(sent + lag + 1, frameEnd);
    }

    @Override
    boolean decide(long now) {
        boolean hasPixel = true;
        for (Channel input = firstInput; input != null; input = input.nextInput) {
            hasPixel &= input.nextArrival() <= now;
        }
        boolean takes = received < needed() || hasPixel;
        for (Channel input = firstInput; input != null; input = input.nextInput) {
            input.isNeeded = takes;
        }
        for (Channel output = firstOutput; output != null; output = output.nextOutput) {
            output.isSent = received + (takes ? 1 : 0) >= needed();
        }
        return true;
    }

    @Override
    long fire(long now) {
        if (inputs[0].isNeeded) {
            pixel.copyTo(0, lines, (int) (received++ & mask) * depth, depth);
        }
        if (received >= needed()) {
            gather();
            sent++;
            if (++x == window.width()) {
                x = 0;
                y = (y + 1) % window.height();
                frameEnd += y == 0 ? (long) window.width() * window.height() : 0;
            }
        }
        return 0;
    }

    private void gather() {
        int target = 0;
        for (int row = y - rows / 2; row <= y + rows / 2; row++) {
            int seenRow = Math.max(0, Math.min(window.height() - 1, row));
            long rowStart = sent - x + (long) (seenRow - y) * window.width();
            int first = (int) (rowStart + x - columns / 2 & mask);
            if (seenRow == row && x >= columns / 2 && x + columns / 2 < window.width() && first + columns <= mask) {
                lines.copyTo(first * depth, neighbourhood, target, columns * depth);
            } else {
                gatherAtBorder(rowStart, seenRow == row, target);
            }
            target += columns * depth;
        }
    }

    /** One row, pixel by pixel. It may also wrap around the end of the buffer. */
    private void gatherAtBorder(long rowStart, boolean isInside, int start) {
        int target = start;
        for (int column = x - columns / 2; column <= x + columns / 2; column++) {
            int seenColumn = Math.max(0, Math.min(window.width() - 1, column));
            if (window.border() == StageWords.Border.ZERO && (!isInside || seenColumn != column)) {
                for (int i = 0; i < depth; i++) {
                    neighbourhood.set(target + i, 0);
                }
            } else {
                lines.copyTo((int) (rowStart + seenColumn & mask) * depth, neighbourhood, target, depth);
            }
            target += depth;
        }
    }

    /** Whether it holds pixels whose neighbourhoods it has not sent. */
    boolean isInFrame() {
        return received > sent;
    }
}
