package dev.weft.interconnect.forward;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A packet for the right with a timeout of 20 is posted in cycle 10. So: CHECK 20, REQUEST 22, WAIT 34, WAIT 46 with
 * the timer expired, CANCEL 47, LASTLOOK 48, REDIRECT 49, and after the four idle entries CHECK 59 and REQUEST 61.
 */
class SenderTest {
    private static final NodeDesign DESIGN = new NodeDesign(16, 5, 0, 6, false);

    private final Clock clock = new Clock();
    private final Node from = new Node(0, clock, DESIGN);
    private final Node to = new Node(1, clock, DESIGN);
    private final Fifo target = to.fifo(Side.LEFT.ordinal());
    private final List<Long> ejections = new ArrayList<>();

    /** Nobody answers it. */
    private final class Unanswered extends Handshake {
        @Override
        boolean refuse(long cycle) {
            return false;
        }

        @Override
        void raise(long now) {
            ejections.add(now);
        }

        @Override
        void burst(WordPacket packet, long end) {
            throw new AssertionError("nothing was granted");
        }
    }

    /** The receiver polls the link in a given cycle, and has had no room until then. */
    private void pollWithRoomIn(long cycle) {
        Stream.of(from, to)
                .forEach(node -> node.complete(
                        clock, DESIGN, (index, input, packet) -> new Software.Order(Side.CHAIN, 0, 1_000_000)));
        from.connect(Side.CHAIN, new Unanswered());
        from.connect(Side.RIGHT, new MeshLink(to, Side.LEFT));
        target.add(new WordPacket(DESIGN, 4));
        target.open();
        // A burst from the chain sets the phase of the polls, which then come every ten cycles.
        to.writer().request(Side.CHAIN, new Unanswered(), -1);
        clock.runTo(10);
        to.writer().burst(new WordPacket(DESIGN, 0), cycle - 32);
        clock.runTo(11);
        from.fifo(0).add(new WordPacket(DESIGN, 4));
        from.fifo(0).open();
        from.fifo(0).address(Side.RIGHT, 20);
        from.sender().post(from.fifo(0), 10);
        clock.runTo(cycle);
        target.removeHead();
    }

    @Test
    void aPacketThatIsNeverGrantedIsRedirectedToTheChain() {
        pollWithRoomIn(48);
        clock.runTo(1000);
        assertEquals(List.of(61L), ejections);
        assertEquals(1, from.sender().timeouts());
        assertEquals(0, target.size());
    }

    /** START 49, data from 52 to 69 for the RAM's phase, the receiver's list in 71, and the sender's in 72. */
    @Test
    void aGrantInTheCycleAfterTheWithdrawalStillSendsIt() {
        pollWithRoomIn(47);
        clock.runTo(71);
        assertEquals(0, target.size());
        clock.runTo(72);
        assertEquals(1, target.size());
        assertTrue(from.sender().isPending(0));
        clock.runTo(73);
        assertFalse(from.sender().isPending(0));
        assertEquals(0, from.fifo(0).size());
        assertEquals(0, from.sender().timeouts());
    }
}
