package dev.weft.family.network.jobs;

import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkRun;
import dev.weft.interconnect.Agenda;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.RouterGraph;

/** Carries the messages of tiles as packets, and steps the network only while it holds one. */
final class Courier {
    private final NetworkRun run;
    private final Interconnect interconnect;
    private final Agenda agenda;
    private final int noteFlits;
    private final int jobFlits;
    private boolean willStep;

    Courier(NetworkRun run, Network network, QueueDesign design, Agenda agenda) {
        this.run = run;
        this.agenda = agenda;
        interconnect = run.interconnect();
        noteFlits = network.flitsOf(0);
        jobFlits = network.flitsOf(design.jobBits());
    }

    /** A request or a refusal, which is only a header. */
    void sendNote(int from, int to, Runnable onArrival) {
        send(from, to, noteFlits, onArrival);
    }

    void sendJob(int from, int to, Runnable onArrival) {
        send(from, to, jobFlits, onArrival);
    }

    private void send(int from, int to, int flits, Runnable onArrival) {
        if (!willStep) {
            willStep = true;
            interconnect.skipTo(agenda.now());
            agenda.at(interconnect.now(), Agenda.Phase.LAST, this::step);
        }
        RouterGraph graph = interconnect.graph();
        interconnect
                .send(graph.firstTerminal(from), graph.firstTerminal(to), flits, 0)
                .withPayload(onArrival);
    }

    private void step() {
        run.step(packet -> packet.payload(Runnable.class).run());
        willStep = !interconnect.isIdle();
        if (willStep) {
            agenda.at(interconnect.now(), Agenda.Phase.LAST, this::step);
        }
    }
}
