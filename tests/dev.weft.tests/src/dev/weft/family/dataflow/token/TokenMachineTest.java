package dev.weft.family.dataflow.token;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TokenMachineTest {
    private static final Location NOWHERE = Location.startOf("test");

    private final List<String> log = new ArrayList<>();
    private final List<Long> steps = new ArrayList<>();
    private final TokenMachine machine = new TokenMachine(new Watcher() {
        @Override
        public void begins(TokenMachine running, long cycle) {
            steps.add(cycle);
        }
    });
    private final Pe pe = machine.addPe("P", NOWHERE);

    private Actor load(String name) {
        Actor actor = new Actor(name) {
            @Override
            protected int fire(long[] tokens, long now) {
                log.add(name + "(" + tokens[0] + ")@" + now);
                return 2;
            }
        };
        actor.addOperand("x", Operand.UNBOUNDED);
        machine.load(pe, actor);
        return actor;
    }

    @Test
    void cyclesWithoutEventsAreSkippedAndYetAccounted() {
        machine.send(load("a").operands().get(0), 7, 1_000_000);
        machine.run(Long.MAX_VALUE, NOWHERE, Cancellation.NEVER);
        machine.close(1_000_005);
        assertEquals(List.of("a(7)@1000000"), log);
        assertEquals(List.of(0L, 1_000_000L), steps);
        assertEquals(
                List.of(0L, 1_000_002L, 0L, 1L, 2L),
                Arrays.stream(PeState.values()).map(pe::cyclesIn).toList());
    }

    @Test
    void aHundredActorsIssueOneACycle() {
        List<Actor> actors =
                IntStream.range(0, 100).mapToObj(i -> load("a" + i)).toList();
        actors.forEach(actor -> machine.put(actor.operands().get(0), 0));
        machine.run(1000, NOWHERE, Cancellation.NEVER);
        assertEquals(IntStream.range(0, 100).mapToObj(i -> "a" + i + "(0)@" + i).toList(), log);
    }

    @Test
    void theOldestActorIssuesFirstHoweverManyHaveComeAndGone() {
        Actor gone = load("gone");
        Actor first = load("first");
        machine.put(first.operands().get(0), 1);
        machine.unload(gone);
        for (int i = 0; i < 200; i++) {
            machine.unload(load("brief"));
        }
        machine.put(load("second").operands().get(0), 2);
        machine.put(first.operands().get(0), 3);
        machine.run(10, NOWHERE, Cancellation.NEVER);
        assertEquals(List.of("first(1)@0", "first(3)@1", "second(2)@2"), log);
    }
}
