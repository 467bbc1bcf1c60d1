package dev.weft.family.dataflow.launch.parts;

import dev.weft.engine.placement.Position;
import dev.weft.family.dataflow.launch.compile.Instruction;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Rgb;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Subject;
import dev.weft.report.scene.Type;
import java.util.Collections;
import java.util.List;

/** Draws the parts of a HyperOp as boxes of instructions, with an empty one if there may be another. */
final class PartDrawing {
    private static final Type HEADING = new Type(11, Palette.INK);
    private static final Type NAME = new Type(9, Palette.INK);
    private static final int COLUMNS = 5;
    private static final double WIDTH = 150;
    private static final double LINE = 16;
    private static final double GAP = 8;
    private static final double INSET = 4;

    /** How pale each part is. With the palette's nine hues, these tell 36 parts apart. */
    private static final double[] TINTS = {0.8, 0.6, 0.9, 0.7};

    private PartDrawing() {}

    static Rgb fill(int part) {
        return Palette.series(part).towards(Palette.PAPER, TINTS[part % TINTS.length]);
    }

    static Pen pen(int part, boolean isPinned) {
        return isPinned ? new Pen(Palette.INK, 2) : new Pen(Palette.series(part), 1);
    }

    static String tip(Instruction instruction, int part, boolean isPinned) {
        return instruction.name() + "\n" + instruction.opcode() + (isPinned ? ", pinned to part " : " in part ") + part;
    }

    static Scene of(PinnedKernel kernel, Division division) {
        int parts =
                Math.min(Collections.max(division.partOf()) + 2, kernel.sites().size());
        double height = (Collections.max(division.mapped().partSizes()) + 1) * LINE + 2 * INSET;
        Sketch sketch = new Sketch();
        for (int part = 0; part < parts; part++) {
            int row = part / COLUMNS;
            Rect box = new Rect(part % COLUMNS * (WIDTH + GAP), row * (height + GAP), WIDTH, height);
            List<Instruction> members = division.members(part);
            String heading = "part " + part + ": " + members.size() + " of " + kernel.capacity();
            sketch.add(
                    new Subject.Site(Position.at(part)),
                    heading,
                    List.of(
                            new Shape.Box(box, INSET, Palette.SHADE, new Pen(Palette.OUTLINE, 1, members.isEmpty())),
                            new Shape.Label(
                                    new Point(box.centre().x(), box.y() + (INSET + LINE) / 2),
                                    Shape.Align.MIDDLE,
                                    heading,
                                    HEADING)));
            for (int i = 0; i < members.size(); i++) {
                Rect line = new Rect(box.x() + INSET, box.y() + INSET + (i + 1) * LINE, WIDTH - 2 * INSET, LINE - 2);
                member(members.get(i), part, kernel.isPinned(members.get(i).name()), line, sketch);
            }
        }
        return sketch.finish();
    }

    private static void member(Instruction instruction, int part, boolean isPinned, Rect line, Sketch sketch) {
        sketch.add(
                new Subject.Operation(instruction.name()),
                tip(instruction, part, isPinned),
                List.of(
                        new Shape.Box(line, 2, fill(part), pen(part, isPinned)),
                        new Shape.Label(
                                line.centre(),
                                Shape.Align.MIDDLE,
                                ending(instruction.name(), line.width() - INSET),
                                NAME)));
    }

    /** Names differ at their ends, since the calls come first. */
    private static String ending(String name, double room) {
        String shown = name;
        for (int from = 1; NAME.width(shown) > room; from++) {
            shown = "\u2026" + name.substring(from);
        }
        return shown;
    }
}
