package dev.weft.family.array;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.family.array.allocate.FileFit;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.RegisterFile;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapping.Step;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

class FileFitTest {
    @Property(seed = "20260203", tries = 600, shrinking = ShrinkingMode.OFF)
    void lifetimesFitExactlyIfSomeChoiceOfIndicesKeepsThemApart(@ForAll long seed) {
        Random random = new Random(seed);
        int ii = 2 + random.nextInt(4);
        int size = 2 + random.nextInt(3);
        int rotating = random.nextInt(size + 1);
        RegisterFile file =
                random.nextBoolean() ? RegisterFile.programmable(size) : RegisterFile.split(rotating, size - rotating);
        List<FileFit.Life> lives = IntStream.range(0, 2 + random.nextInt(3))
                .mapToObj(value -> new FileFit.Life(
                        value,
                        new Step(Step.Kind.REGISTER, 0, 1 + random.nextInt(2 * ii)),
                        1 + random.nextInt(ii + 2),
                        false))
                .toList();
        PeType type = new PeType("P", opcode -> true, opcode -> 1, 0).with(file);
        Fabric fabric = new Fabric(1, 1, List.of(type), List.of(), Routing.THROUGH_PE, Switches.PLAIN, 64, 32);

        boolean possible = file.choices().stream()
                .anyMatch(boundary -> IntStream.range(0, (int) Math.pow(size, lives.size()))
                        .anyMatch(indices -> apart(file, boundary, indices, lives, ii)));

        assertEquals(possible, new FileFit(fabric, ii).fit(0, lives, List.of()) instanceof FileFit.Fit);
        Statistics.collect(possible);
        Statistics.coverage(fits -> fits.check(false).percentage(share -> share > 20 && share < 80));
    }

    /** Runs some iterations, with the digits of a number as the indices. */
    private static boolean apart(RegisterFile file, int boundary, int indices, List<FileFit.Life> lives, int ii) {
        BitSet taken = new BitSet();
        int digits = indices;
        for (FileFit.Life life : lives) {
            for (int iteration = 0; iteration < 10; iteration++) {
                int written = life.first().time() - 1 + iteration * ii;
                int register = file.physical(boundary, digits % file.size(), written / ii);
                for (int cycle = written; cycle < written + life.length(); cycle++) {
                    if (taken.get(cycle * file.size() + register)) {
                        return false;
                    }
                    taken.set(cycle * file.size() + register);
                }
            }
            digits /= file.size();
        }
        return true;
    }
}
