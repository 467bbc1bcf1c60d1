package dev.weft.family.network.tasks.simulate;

import dev.weft.family.network.NetworkRun;
import dev.weft.family.network.tasks.plan.Schedule;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.Packet;
import dev.weft.kernel.graph.Digraph;
import dev.weft.model.source.Wording;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Runs one application on a network. Each core takes its tasks in the order of the schedule. A task starts once all
 * flits of its inputs have arrived, and sends its outputs when it ends, while its core goes on to the next.
 */
public final class ApplicationRun {
    private static final long NEVER = -1;

    private final NetworkRun run;
    private final Interconnect network;
    private final Schedule schedule;
    private final Digraph structure;
    private final int[] terminals;
    private final int packetFlits;
    private final long began;
    private final List<Iterator<Integer>> agenda;
    /** By core, the task that waits for its inputs. */
    private final Map<Integer, Integer> waiting = new HashMap<>();

    private final Map<Integer, Queue<Integer>> outboxes = new TreeMap<>();
    private final Queue<Integer> running;
    private final int[] missingInputs;
    private final long[] starts;
    private final long[] unsent;
    private final long[] unreceived;
    private final long[] arrivals;

    /**
     * What was measured.
     *
     * @param starts by task, counted from the start of the whole simulation
     */
    public record Outcome(long cycles, long flitHops, long[] starts, Optional<String> fault) {}

    /**
     * @param terminals by virtual core
     * @param flits by edge
     */
    public ApplicationRun(NetworkRun run, Schedule schedule, int[] terminals, long[] flits, int packetFlits) {
        this.run = run;
        this.schedule = schedule;
        this.terminals = terminals;
        this.packetFlits = packetFlits;
        network = run.interconnect();
        began = network.now();
        structure = schedule.graph().structure();
        agenda = schedule.tasksByCore().stream().map(List::iterator).toList();
        unsent = flits.clone();
        unreceived = flits.clone();
        arrivals = new long[flits.length];
        Arrays.fill(arrivals, NEVER);
        starts = new long[structure.size()];
        Arrays.fill(starts, NEVER);
        running =
                new PriorityQueue<>(Comparator.<Integer>comparingLong(this::end).thenComparingInt(task -> task));
        missingInputs = new int[structure.size()];
        structure.edges().filter(edge -> schedule.waits()).forEach(edge -> missingInputs[structure.to(edge)]++);
    }

    public Outcome toEnd() {
        long hopsBefore = network.ledger().flitHops();
        IntStream.range(0, schedule.cores()).forEach(this::advance);
        Interconnect.Receiver receiver = this::receive;
        while (!running.isEmpty() || !outboxes.isEmpty() || !network.isIdle()) {
            if (outboxes.isEmpty() && network.isIdle() && end(running.element()) > network.now()) {
                network.skipTo(end(running.element()));
            }
            while (!running.isEmpty() && end(running.element()) <= network.now()) {
                finish(running.remove());
            }
            outboxes.entrySet().removeIf(outbox -> feed(outbox.getKey(), outbox.getValue()));
            if (!network.isIdle()) {
                run.step(receiver);
            }
        }
        return new Outcome(network.now() - began, network.ledger().flitHops() - hopsBefore, starts, fault());
    }

    private long end(int task) {
        return starts[task] + schedule.slots().get(task).cycles();
    }

    private void advance(int core) {
        if (agenda.get(core).hasNext()) {
            int task = agenda.get(core).next();
            waiting.put(core, task);
            startIfReady(task, network.now());
        }
    }

    private void startIfReady(int task, long cycle) {
        if (missingInputs[task] == 0 && waiting.remove(schedule.coreOf(task), task)) {
            starts[task] =
                    Math.max(cycle, began + schedule.graph().nodes().get(task).start());
            running.add(task);
        }
    }

    private void finish(int task) {
        int core = schedule.coreOf(task);
        for (int edge : structure.outgoing(task)) {
            if (unsent[edge] == 0 || schedule.coreOf(structure.to(edge)) == core) {
                arrive(edge, network.now());
            } else {
                outboxes.computeIfAbsent(core, any -> new ArrayDeque<>()).add(edge);
            }
        }
        advance(core);
    }

    /** Queues few packets, so that a long message takes no room. Returns whether all is sent. */
    private boolean feed(int core, Queue<Integer> edges) {
        while (!edges.isEmpty() && network.waiting(terminals[core], 0) < 2) {
            int edge = edges.element();
            int flits = (int) Math.min(packetFlits, unsent[edge]);
            network.send(terminals[core], terminals[schedule.coreOf(structure.to(edge))], flits, 0)
                    .withTag(edge);
            unsent[edge] -= flits;
            if (unsent[edge] == 0) {
                edges.remove();
            }
        }
        return edges.isEmpty();
    }

    private void receive(Packet packet) {
        int edge = (int) packet.tag();
        unreceived[edge] -= packet.flits();
        if (unreceived[edge] == 0) {
            arrive(edge, network.now() + 1);
        }
    }

    /** The cycle is the first in which the target can use it. */
    private void arrive(int edge, long cycle) {
        arrivals[edge] = cycle;
        if (schedule.waits()) {
            missingInputs[structure.to(edge)]--;
            startIfReady(structure.to(edge), cycle);
        }
    }

    private Optional<String> fault() {
        return structure
                .edges()
                .filter(edge -> arrivals[edge] < end(structure.from(edge))
                        || starts[structure.to(edge)] < (schedule.waits() ? arrivals[edge] : began))
                .mapToObj(edge -> Wording.quote(
                                schedule.graph().nodes().get(structure.to(edge)).name())
                        + " did not get all that "
                        + Wording.quote(schedule.graph()
                                .nodes()
                                .get(structure.from(edge))
                                .name()) + " sends in time")
                .findFirst();
    }
}
