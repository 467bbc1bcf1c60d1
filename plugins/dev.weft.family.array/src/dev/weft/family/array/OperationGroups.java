package dev.weft.family.array;

import dev.weft.engine.vocabulary.SettingType;
import dev.weft.kernel.op.Opcode;
import dev.weft.model.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The words of {@code ops} and {@code latencies}: opcodes, and the groups that stand for many of them. */
final class OperationGroups {
    static final String INTEGER = "integer";
    static final String FLOAT = "float";
    static final String ANY = "any";

    /** Only imported graphs have these. */
    private static final List<String> IMPORTED_INTEGER = List.of(
            "phi",
            "cmp",
            "icmp",
            "cmerge",
            "const",
            "input",
            "output",
            "incr",
            "shift",
            "cat",
            "getelementptr",
            "sext",
            "zext",
            "trunc");

    private static final List<String> IMPORTED_FLOAT =
            List.of("fcmp", "fptosi", "fptoui", "sitofp", "uitofp", "fpext", "fptrunc");
    private static final Map<String, List<String>> NAMES = new LinkedHashMap<>();

    static {
        for (Opcode opcode : Opcode.values()) {
            String text = opcode.text();
            NAMES.put(
                    text,
                    opcode.isMemoryAccess() ? List.of(text) : List.of(text, opcode.isFloat() ? FLOAT : INTEGER, ANY));
        }
        IMPORTED_INTEGER.forEach(text -> NAMES.put(text, List.of(text, INTEGER, ANY)));
        IMPORTED_FLOAT.forEach(text -> NAMES.put(text, List.of(text, FLOAT, ANY)));
    }

    static final SettingType<String> OPERATION = SettingType.word(words(), "an operation or a group of them");

    /** Quotes name an opcode that only an imported graph knows. */
    static final SettingType<String> ANY_OPERATION = new SettingType<>(
            OPERATION.description(),
            OPERATION.words(),
            (value, subject, place) -> value instanceof Value.Text text
                    ? text.value().toLowerCase(Locale.ROOT)
                    : OPERATION.reader().read(value, subject, place));

    private OperationGroups() {}

    static List<String> opcodes() {
        return List.copyOf(NAMES.keySet());
    }

    static List<String> words() {
        return Stream.concat(NAMES.keySet().stream(), Stream.of(INTEGER, FLOAT, ANY))
                .toList();
    }

    /** The words that cover an opcode, the most specific first. */
    static List<String> covering(String opcode) {
        List<String> known = NAMES.get(opcode);
        return known != null ? known : List.of(opcode, ANY);
    }

    /** How an opcode is written in {@code ops}. */
    static String spelling(String opcode) {
        return NAMES.containsKey(opcode) ? opcode : '"' + opcode + '"';
    }
}
