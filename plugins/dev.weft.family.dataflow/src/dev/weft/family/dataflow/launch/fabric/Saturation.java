package dev.weft.family.dataflow.launch.fabric;

import dev.weft.interconnect.Interconnect;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * What happens when every router sends to random others as fast as it can, and then stops.
 *
 * @param fault a deadlock, a lost packet, or one that overtook another of its source and destination
 */
public record Saturation(long cycles, long packets, Optional<String> fault) {
    private static final int PACKETS_OF_A_ROUTER = 100;
    private static final int WATCH_MASK = 0xFF;

    public static Saturation of(Routes routes, long seed, Cancellation cancellation) {
        Interconnect network = routes.newNetwork();
        int routers = network.graph().routers();
        Random random = new Random(seed);
        int[] sent = new int[routers * routers];
        int[] received = new int[sent.length];
        for (int packet = 0; packet < PACKETS_OF_A_ROUTER * routers; packet++) {
            int source = packet % routers;
            int target = random.nextInt(routers);
            network.send(source, target, 1, routes.channel(source, target)).withTag(sent[source * routers + target]++);
        }
        List<String> faults = new ArrayList<>();
        while (!network.isIdle() && faults.isEmpty()) {
            network.step(packet -> {
                if (packet.tag() != received[packet.source() * routers + packet.destination()]++) {
                    faults.add("packets from " + network.graph().describe(packet.source()) + " to "
                            + network.graph().describe(packet.destination()) + " arrive out of order");
                }
            });
            if ((network.now() & WATCH_MASK) == 0) {
                cancellation.check();
                faults.addAll(network.deadlock());
            }
        }
        network.ledger().audit(network.flitsInside()).ifPresent(faults::add);
        return new Saturation(
                network.now(),
                network.ledger().packetsDelivered(),
                faults.stream().findFirst());
    }
}
