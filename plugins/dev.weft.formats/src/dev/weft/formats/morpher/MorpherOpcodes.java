package dev.weft.formats.morpher;

import java.util.Locale;
import java.util.Map;

/** Weft's names for Morpher's operations. Graphs and architectures share them. */
final class MorpherOpcodes {
    private static final Map<String, String> RENAMED =
            Map.of("ls", "shl", "rs", "shr", "ars", "shr", "clt", "lt", "cgt", "gt", "movc", "const");

    /** Whatever follows these is a width. Moves into and out of the loop need no memory port. */
    private static final Map<String, String> BY_PREFIX =
            Map.of("load", "load", "store", "store", "oload", "input", "ostore", "output");

    private MorpherOpcodes() {}

    static String translate(String operation) {
        String name = operation.toLowerCase(Locale.ROOT);
        return BY_PREFIX.keySet().stream()
                .filter(name::startsWith)
                .map(BY_PREFIX::get)
                .findAny()
                .orElse(RENAMED.getOrDefault(name, name));
    }
}
