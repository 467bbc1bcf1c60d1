package dev.weft.report.scene;

import dev.weft.engine.placement.Position;

/** What a figure stands for. Equal subjects link the pictures of a design to one another and to its text. */
public sealed interface Subject {
    /** An operation, by the name that a pin gives it. */
    record Operation(String name) implements Subject {}

    /** Where an operation can be dropped: a piece of hardware, perhaps at one time. */
    record Site(Position position) implements Subject {}

    /** A dependence between two operations, or the way that its value takes. */
    record Dependence(String from, String to) implements Subject {}

    /** A point of a study, by its number. */
    record Sample(long number) implements Subject {}
}
