package dev.weft.formats.dot;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The attributes that can bear on a dataflow graph. All others only affect the drawing, and are dropped. */
enum Attribute {
    OPCODE("opcode", "op"),
    TYPE("type"),
    LABEL("label"),
    DISTANCE("distance"),
    KIND("kind"),
    KEY("key"),
    COLOUR("color");

    /** Every node or edge may share one default, so only the start of a value is examined. */
    static final int SIGNIFICANT_LENGTH = 1000;

    private final List<String> names;

    Attribute(String... names) {
        this.names = List.of(names);
    }

    static Optional<Attribute> named(String name) {
        String lowerCase = name.toLowerCase(Locale.ROOT);
        return List.of(values()).stream()
                .filter(attribute -> attribute.names.contains(lowerCase))
                .findFirst();
    }
}
