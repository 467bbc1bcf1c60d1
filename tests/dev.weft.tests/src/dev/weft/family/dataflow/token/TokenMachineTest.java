package dev.weft.family.dataflow.token;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TokenMachineTest {
    private static final Location HERE = Location.startOf("test");

    private final TokenMachine machine = new TokenMachine(Watcher.NONE);
    private final List<String> log = new ArrayList<>();

    /** Adds its operands. */
    private final class Adder extends Actor {
        private final int delay;
        private final boolean pipelined;
        private Operand target;

        Adder(String name, Pe pe, int inputs, int capacity, int delay, boolean pipelined) {
            super(name);
            this.delay = delay;
            this.pipelined = pipelined;
            for (int i = 0; i < inputs; i++) {
                addOperand("in" + i, capacity);
            }
            machine.load(pe, this);
        }

        @Override
        protected int fire(long[] tokens, long now) {
            long sum = Arrays.stream(tokens).sum();
            log.add(name() + "=" + sum + "@" + now);
            if (target != null) {
                machine.send(target, sum, now + delay);
            }
            return delay;
        }

        @Override
        protected boolean isPipelined() {
            return pipelined;
        }

        Operand in(int number) {
            return operands().get(number);
        }
    }

    private Adder adder(String name, Pe pe, int inputs, int delay) {
        return new Adder(name, pe, inputs, Operand.UNBOUNDED, delay, true);
    }

    private void run() {
        machine.run(1_000_000, HERE, Cancellation.NEVER);
    }

    @Test
    void anActorFiresWhenItsLastOperandComesAndItsStatesSumToTheRun() {
        Pe pe = machine.addPe("pe", HERE);
        Adder adder = adder("a", pe, 2, 3);
        machine.send(adder.in(0), 4, 2);
        machine.send(adder.in(1), 9, 500);

        run();
        machine.close(510);

        assertEquals(List.of("a=13@500"), log);
        assertEquals(
                List.of(0L, 2L + 6, 498L, 1L, 3L),
                Arrays.stream(PeState.values()).map(pe::cyclesIn).toList());
    }

    @Test
    void aPeIssuesOneActorACycleByRank() {
        Pe pe = machine.addPe("pe", HERE);
        Adder first = adder("a", pe, 1, 3);
        Adder second = adder("b", pe, 1, 3);
        machine.put(second.in(0), 2);
        machine.put(first.in(0), 1);

        run();

        assertEquals(List.of("a=1@0", "b=2@1"), log);
    }

    @Test
    void aFullQueueHoldsBackItsProducer() {
        Adder fast = adder("f", machine.addPe("p", HERE), 1, 1);
        Adder slow = new Adder("s", machine.addPe("q", HERE), 1, 1, 5, false);
        fast.target = slow.in(0);
        fast.feeds(slow.in(0));
        for (int token = 1; token <= 3; token++) {
            machine.put(fast.in(0), token);
        }

        run();

        assertEquals(List.of("f=1@0", "s=1@1", "f=2@2", "s=2@6", "f=3@7", "s=3@11"), log);
    }

    @Test
    void aDeadlockNamesTheMissingOperand() {
        machine.put(adder("a", machine.addPe("pe", HERE), 2, 1).in(0), 1);

        run();

        assertEquals(
                "deadlock in cycle 0: pe (a) waits for in1",
                machine.deadlock().orElseThrow().diagnostics().get(0).message());
    }
}
