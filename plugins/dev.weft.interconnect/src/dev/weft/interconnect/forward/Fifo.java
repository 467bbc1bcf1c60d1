package dev.weft.interconnect.forward;

import java.util.ArrayDeque;
import java.util.Deque;

/** An input FIFO, with its entry in the send list. A packet takes its room until it has been sent on. */
final class Fifo {
    private final Side side;
    private final Deque<WordPacket> packets = new ArrayDeque<>(2);
    private int room;
    /** What the first packet took when it arrived, which its processor may have cut since. */
    private int headWords;

    private Side direction = Side.CHAIN;
    private int timeout;

    Fifo(Side side, NodeDesign design) {
        this.side = side;
        room = design.fifoWords() - 1;
    }

    Side side() {
        return side;
    }

    boolean fits(int words) {
        return words <= room;
    }

    int size() {
        return packets.size();
    }

    void add(WordPacket packet) {
        packets.add(packet);
        room -= packet.length();
    }

    WordPacket head() {
        return packets.element();
    }

    /** Hands the first packet to the processor. */
    WordPacket open() {
        headWords = head().length();
        return head();
    }

    void removeHead() {
        packets.remove();
        room += headWords;
    }

    void address(Side to, int ticks) {
        direction = to;
        timeout = ticks;
    }

    Side direction() {
        return direction;
    }

    int timeout() {
        return timeout;
    }
}
