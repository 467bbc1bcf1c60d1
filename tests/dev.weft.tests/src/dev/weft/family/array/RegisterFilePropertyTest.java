package dev.weft.family.array;

import dev.weft.Workspace;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Random kernels on random register files. Each is checked, and simulated with physical rotation. */
class RegisterFilePropertyTest {
    @Property(seed = "20260201", tries = 10, shrinking = ShrinkingMode.OFF)
    void theCliqueMappersMappingsComputeWhatTheInterpreterDoes(@ForAll long seed) {
        Workspace.verified(new RandomDesigns(seed)
                .designWithRegisterFiles("through_pe")
                .replace("run k on A;", "run k on A; mapper = clique;"));
    }

    @Property(seed = "20260202", tries = 10, shrinking = ShrinkingMode.OFF)
    void soDoThoseOfTheDefaultMapperUnderAnyRouting(@ForAll long seed) {
        Workspace.verified(new RandomDesigns(seed)
                .designWithRegisterFiles(
                        List.of("through_pe", "crossbar", "bufferless").get(Math.floorMod(seed, 3))));
    }
}
