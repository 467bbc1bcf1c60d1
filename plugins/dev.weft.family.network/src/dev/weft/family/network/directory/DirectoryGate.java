package dev.weft.family.network.directory;

import dev.weft.interconnect.Packet;
import dev.weft.interconnect.wormhole.Gate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/** The pipeline in front of each input of each router, and the way round it. Its first stage uses the directory. */
public final class DirectoryGate implements Gate {
    private final Directories directories;
    private final DirectoryDesign design;
    private final List<Arrival> arrivals = new ArrayList<>();
    private final Queue<Staged> staged = new ArrayDeque<>();
    /** By channel: the last cycle in which its last stage held a packet. */
    private final long[] lastExit;

    private record Staged(Arrival arrival, long exit) {}

    public DirectoryGate(Directories directories) {
        this.directories = directories;
        design = directories.design();
        lastExit = new long[directories.channels()];
        Arrays.fill(lastExit, -1);
    }

    @Override
    public void arrive(Packet packet, int channel) {
        arrivals.add(directories.arrival(packet, channel));
    }

    @Override
    public void step(long cycle, Consumer<Packet> router) {
        while (!staged.isEmpty() && staged.peek().exit() == cycle) {
            Arrival leaving = staged.remove().arrival();
            lastExit[leaving.channel()] = cycle;
            router.accept(leaving.packet());
        }
        if (arrivals.isEmpty()) {
            return;
        }
        directories.serve(arrivals, cycle);
        for (Arrival arrival : arrivals) {
            if (design.bypass() && arrival.use() == Arrival.Use.NONE && lastExit[arrival.channel()] != cycle) {
                router.accept(arrival.packet());
            } else {
                staged.add(new Staged(arrival, cycle + design.stages()));
            }
        }
        arrivals.clear();
    }
}
