package dev.weft.family.dataflow.launch.run;

import dev.weft.family.dataflow.launch.fabric.Fabric;
import dev.weft.family.dataflow.launch.fabric.FabricWords;
import dev.weft.family.dataflow.token.TokenMachine;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The instruction memories. Each puts one packet a cycle into the access router that is nearest to its CE. */
final class Launcher implements TokenMachine.Clocked {
    private final Fabric fabric;
    private final Transport transport;
    private final List<Deque<Parcel>> streams;
    private int queued;

    private record Parcel(int site, Runnable arrival) {}

    Launcher(Fabric fabric, Transport transport) {
        this.fabric = fabric;
        this.transport = transport;
        streams = Stream.<Deque<Parcel>>generate(ArrayDeque::new)
                .limit(fabric.setting(FabricWords.LAUNCHER, FabricWords.MEMORIES))
                .toList();
    }

    void stream(int memory, int site, Runnable arrival) {
        streams.get(memory).add(new Parcel(site, arrival));
        queued++;
    }

    @Override
    public void step(long cycle) {
        for (int memory = 0; queued > 0 && memory < streams.size(); memory++) {
            Parcel parcel = streams.get(memory).poll();
            if (parcel != null) {
                queued--;
                transport.send(fabric.accessFor(parcel.site()), parcel.site(), parcel.arrival());
            }
        }
    }

    @Override
    public boolean isActive() {
        return queued > 0;
    }
}
