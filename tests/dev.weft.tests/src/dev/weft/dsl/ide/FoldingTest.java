package dev.weft.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class FoldingTest {
    @Test
    void blocksAndRunsOfCommentsFoldIfTheyTakeSeveralLines() {
        String text = "// a\n// b\nkernel k() { // c\n  if true { }\n  while true {\n  }\n}\n\n// d\n/* e\n*/";

        assertEquals(
                List.of(
                        "// a\n// b",
                        "kernel k() { // c\n  if true { }\n  while true {\n  }\n}",
                        "while true {\n  }",
                        "// d\n/* e\n*/"),
                EditingServices.folds(text).stream().map(fold -> fold.of(text)).toList());
    }
}
