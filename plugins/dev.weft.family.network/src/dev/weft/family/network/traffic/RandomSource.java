package dev.weft.family.network.traffic;

import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.RouterGraph;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Creates a load's packets as independent trials, one or more for each terminal in each cycle. It draws the gap to the
 * next success, so its time goes with the packets and not with the terminals or the cycles.
 */
final class RandomSource {
    /** A queue this long marks saturation. It takes no more, which bounds the memory of an overloaded run. */
    static final int LONGEST_QUEUE = 256;

    private static final int MOST_PACKETS = 1 << 20;
    private static final double LONGEST_GAP = 1e17;

    private final Load load;
    private final Load.Message[] messages;
    private final SplittableRandom random;
    private final int terminals;
    private final int[] partners;
    private final long trialsPerCycle;
    private final double logOfMiss;
    private long nextSuccess = -1;
    private boolean hasOverflowed;

    RandomSource(Load load, RouterGraph graph, long seed) {
        this.load = load;
        messages = load.messages().toArray(Load.Message[]::new);
        random = new SplittableRandom(seed);
        terminals = graph.terminals();
        partners = partners(graph);
        int trials = Math.max(1, (int) Math.ceil(load.packetRate()));
        trialsPerCycle = (long) trials * terminals;
        logOfMiss = StrictMath.log1p(-load.packetRate() / trials);
        advance();
    }

    private int[] partners(RouterGraph graph) {
        if (!load.pattern().isRandom()) {
            return IntStream.range(0, terminals)
                    .map(source -> load.pattern().destination(graph, source))
                    .toArray();
        }
        int[] shuffled = new int[load.pattern() == Pattern.PERMUTATION ? terminals : 0];
        for (int terminal = 0; terminal < shuffled.length; terminal++) {
            int other = random.nextInt(terminal + 1);
            shuffled[terminal] = shuffled[other];
            shuffled[other] = terminal;
        }
        return shuffled;
    }

    private void advance() {
        double gap = logOfMiss == 0 ? LONGEST_GAP : StrictMath.log(1 - random.nextDouble()) / logOfMiss;
        nextSuccess += 1 + (long) Math.min(gap, LONGEST_GAP);
    }

    long nextCycle() {
        return nextSuccess / trialsPerCycle;
    }

    /** Sends the packets of the network's present cycle, and gives their number. */
    int send(Interconnect network) {
        int sent = 0;
        for (long end = (network.now() + 1) * trialsPerCycle; nextSuccess < end; advance()) {
            int source = (int) (nextSuccess % terminals);
            int destination = destination(source);
            Load.Message message = message();
            int[] classes = message.classes();
            int messageClass = classes[classes.length == 1 ? 0 : random.nextInt(classes.length)];
            if (network.waiting(source, messageClass) < LONGEST_QUEUE
                    && network.ledger().packetsUnderWay() < MOST_PACKETS) {
                network.send(source, destination, message.flits(), messageClass);
                sent++;
            } else {
                hasOverflowed = true;
            }
        }
        return sent;
    }

    private int destination(int source) {
        if (partners.length > 0) {
            return partners[source];
        }
        return load.hotShare() > 0 && random.nextDouble() < load.hotShare()
                ? load.hotspots()[random.nextInt(load.hotspots().length)]
                : random.nextInt(terminals);
    }

    private Load.Message message() {
        int kind = 0;
        double rest = messages.length == 1 ? 0 : random.nextDouble();
        while (kind < messages.length - 1 && rest >= messages[kind].share()) {
            rest -= messages[kind++].share();
        }
        return messages[kind];
    }

    boolean hasOverflowed() {
        return hasOverflowed;
    }
}
