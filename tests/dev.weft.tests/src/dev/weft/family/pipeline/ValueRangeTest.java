package dev.weft.family.pipeline;

import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.verified;
import static dev.weft.family.pipeline.Pipelines.bare;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** Folding must never drop a branch that some input takes. Java's {@code int} gives the values that terms can have. */
class ValueRangeTest {
    private static final int TERMS = 120;

    private final Random random = new Random(7);

    private record Term(String text, int value) {}

    @Test
    void aBranchOnAValueThatOccursIsBuilt() {
        StringBuilder code = new StringBuilder();
        for (int i = 0; i < TERMS; i++) {
            Term[] inputs = {input("a", 0, 15), input("b", -16, 15), input("c", 0, 255)};
            Term term = term(inputs, 3);
            code.append("if %s == %d { kept: y[%d] = p[%3$d] * p[%3$d]; }%n".formatted(term.text(), term.value(), i));
        }

        assertEquals(TERMS, metric(verified(bare("""
                stage s {
                  var a: u4; var b: i5; var c: u8; var p: u8[%d]; var y: u16[%1$d]; firings = 1;
                  fire { %s }
                }
                counter built { counts = [multipliers]; labels = [kept]; }
                """.formatted(TERMS, code), "compiled = false;")), "built"));
    }

    private Term input(String name, int least, int most) {
        int[] values = {least, most, random.nextInt(least, most + 1)};
        return new Term(name, values[random.nextInt(values.length)]);
    }

    private Term term(Term[] inputs, int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            int constant = random.nextInt(-2, 17);
            return random.nextInt(3) == 0 ? new Term("(" + constant + ")", constant) : inputs[random.nextInt(3)];
        }
        Term first = term(inputs, depth - 1);
        Term second = term(inputs, depth - 1);
        int x = first.value();
        int y = second.value();
        Term[] forms = {
            new Term("(%s + %s)", x + y),
            new Term("(%s - %s)", x - y),
            new Term("(%s * %s)", x * y),
            new Term("(%s / max(%s, 2))", x / Math.max(y, 2)),
            new Term("(%s %% max(%s, 2))", x % Math.max(y, 2)),
            new Term("(%s & %s)", x & y),
            new Term("(%s | %s)", x | y),
            new Term("(%s ^ ~%s)", x ^ ~y),
            new Term("(%s << u3(%s))", x << (y & 7)),
            new Term("(%s >> %s)", x >> y),
            new Term("min(%s, %s)", Math.min(x, y)),
            new Term("i32(i4(%s))", x << 28 >> 28),
            new Term("abs(%s)", Math.abs(x)),
            new Term("popcount(%s)", Integer.bitCount(x)),
            new Term("(%s < %s ? 3 : %2$s)", x < y ? 3 : y),
            new Term("(%s <= %s ? %1$s : 9)", x <= y ? x : 9),
            new Term("i32(%s > %s)", x > y ? 1 : 0),
            new Term("i32(%s >= %s && %1$s != 0)", x >= y && x != 0 ? 1 : 0)
        };
        Term form = forms[random.nextInt(forms.length)];
        return new Term(form.text().formatted(first.text(), second.text()), form.value());
    }
}
