package dev.weft.family.pipeline.picture;

import dev.weft.family.pipeline.sim.Stall;
import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Rgb;
import java.util.List;
import java.util.Locale;

/** What a node does with its time, unless it is idle. */
enum State {
    BUSY(0x7DC190),
    STARVED(0xFBE3A1),
    BLOCKED(0xB5402F),
    WAITING(0xA9B8E8);

    static final List<State> ALL = List.of(values());
    static final Pen GRID = new Pen(Palette.FAINT, 0.8);

    private final Rgb colour;

    State(int colour) {
        this.colour = new Rgb(colour);
    }

    static State of(Stall cause) {
        return switch (cause) {
            case STARVED -> STARVED;
            case BLOCKED -> BLOCKED;
            case WAITING -> WAITING;
        };
    }

    Rgb colour() {
        return colour;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Legend legend() {
        return new Legend()
                .box(BUSY.colour, Pen.NONE, "busy")
                .box(STARVED.colour, Pen.NONE, "starved of input")
                .box(BLOCKED.colour, Pen.NONE, "blocked by an output")
                .box(WAITING.colour, Pen.NONE, "waiting")
                .box(Palette.SHADE, GRID, "not begun, or done");
    }
}
