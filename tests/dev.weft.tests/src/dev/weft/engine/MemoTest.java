package dev.weft.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.family.Memo;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MemoTest {
    private final Memo memo = new Memo(10);

    private List<Integer> recalled(String... keys) {
        return Stream.of(keys)
                .flatMap(key -> memo.recall(key, Integer.class).stream())
                .toList();
    }

    @Test
    void aFullMemoForgetsWhatWasUsedLongestAgo() {
        memo.keep("a", 1, 4);
        memo.keep("b", 2, 4);
        assertEquals(List.of(1), recalled("a"));
        memo.keep("c", 3, 4);
        assertEquals(List.of(1, 3), recalled("a", "b", "c"));
    }

    @Test
    void neitherAReplacedNorAnOversizedValueTakesRoom() {
        memo.keep("a", 1, 5);
        memo.keep("b", 2, 5);
        memo.keep("b", 3, 5);
        memo.keep("c", 4, 11);
        assertEquals(List.of(1, 3), recalled("a", "b", "c"));
    }
}
