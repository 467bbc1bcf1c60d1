package dev.weft.report;

import dev.weft.report.scene.Scene;
import java.util.OptionalInt;

/**
 * One view of a sheet.
 *
 * @param id unique in its sheet and fit for a file's name
 * @param scenes draws one time slot, or all together
 */
public record Picture(String id, String title, Role role, java.util.function.Function<OptionalInt, Scene> scenes) {
    /** What a picture shows, by which a viewer arranges it. */
    public enum Role {
        KERNEL,
        /** The only role whose pictures show just one time slot if asked; the others at most mark it. */
        HARDWARE,
        SCHEDULE
    }

    /** All time slots together. */
    public Scene scene() {
        return scenes.apply(OptionalInt.empty());
    }

    public Scene scene(int slot) {
        return scenes.apply(OptionalInt.of(slot));
    }
}
