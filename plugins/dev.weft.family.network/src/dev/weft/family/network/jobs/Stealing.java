package dev.weft.family.network.jobs;

import dev.weft.family.network.Network;
import dev.weft.interconnect.Agenda;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Queues in software, each behind a lock. An idle core visits the others one at a time, takes one job, and tries the
 * same queue first when it is next idle. It rests while all queues are empty, which it knows at no cost.
 */
final class Stealing extends Scheme {
    private final Courier courier;
    private final int[] victims;
    private final BitSet visiting = new BitSet();
    private final BitSet resting = new BitSet();

    Stealing(Network network, QueueDesign design, JobSet jobs, Agenda agenda, Courier courier) {
        super(network, design, jobs, agenda);
        this.courier = courier;
        victims = IntStream.range(0, graph.routers()).toArray();
    }

    @Override
    void serve(int core) {
        super.serve(core);
        resting.set(core, cores.isIdle(core) && !visiting.get(core));
        if (queued() > 0) {
            for (int thief = resting.nextSetBit(0); thief >= 0; thief = resting.nextSetBit(thief + 1)) {
                if (cores.isIdle(thief) && length(thief) == 0) {
                    visit(thief);
                }
            }
            resting.clear();
        }
    }

    private void visit(int thief) {
        while (victims[thief] == thief || !cores.hasQueue(victims[thief])) {
            passOn(thief);
        }
        int victim = victims[thief];
        visiting.set(thief);
        courier.sendNote(thief, victim, () -> answer(thief, victim));
    }

    private void passOn(int thief) {
        victims[thief] = (victims[thief] + 1) % victims.length;
    }

    /** The lock serves in order, so what a visitor will find is known as it joins the line. */
    private void answer(int thief, int victim) {
        if (length(victim) > 0) {
            int job = pop(victim);
            agenda.at(access(victim), () -> courier.sendJob(victim, thief, () -> receive(job, thief)));
        } else {
            agenda.at(access(victim), () -> courier.sendNote(victim, thief, () -> giveUp(thief)));
        }
    }

    private void giveUp(int thief) {
        visiting.clear(thief);
        passOn(thief);
        serve(thief);
    }

    private void receive(int job, int thief) {
        visiting.clear(thief);
        countTransfer();
        if (cores.isIdle(thief)) {
            start(thief, job, agenda.now());
        } else {
            rescue(new int[] {job}, thief);
        }
    }
}
