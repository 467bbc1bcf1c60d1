package dev.weft.formats.dot;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns other tools' spellings of operations into Weft's, and finds them in labels and names. */
final class Opcodes {
    /** Each line gives one of Weft's names and then its synonyms. */
    private static final String SYNONYMS = """
            load lod ld ldr lw lh lhu lb lbu ldw ldh ldb memr memrd memread
            store str st sw sh sb stw sth stb memw memwr memwrite
            add + addi plus
            sub - subi minus subtract
            mul * mult muli multiply
            div / udiv sdiv divu divide
            rem % urem srem remu mod
            neg negate
            and &
            or |
            xor ^
            not ~
            shl << lsl sl sll lshift
            shr >> asr lsr sr sra srl shra shrl ashr lshr rshift
            eq ==
            ne != neq
            lt < les
            le <= leq
            gt >
            ge >= geq
            select sel
            mov move
            br branch
            input imp
            const constant
            """;

    private static final String WITHOUT_SYNONYMS =
            "min max abs sqrt cast output phi cmp icmp fcmp getelementptr sext zext trunc incr";
    private static final String WITH_FLOAT_FORM = "add sub mul div rem neg eq ne lt le gt ge min max abs sqrt";
    private static final Map<String, String> KNOWN = known();

    /** Words that only say that a node is a node, as in {@code Node6fptosi}. */
    private static final Set<String> FILLERS = Set.of("node", "n", "op");

    private static final Pattern MEMORY_ACCESS = Pattern.compile("(?:[a-z]|mem|vec)?(load|store)[a-z]*");
    private static final Pattern WORD = Pattern.compile("\\p{L}+");
    private static final Pattern WORD_WITH_DIGITS = Pattern.compile("\\p{L}[\\p{L}\\d]*");

    private Opcodes() {}

    private static Map<String, String> known() {
        Map<String, String> known = new HashMap<>();
        SYNONYMS.lines().map(line -> List.of(line.split(" "))).forEach(spellings -> {
            spellings.forEach(spelling -> known.put(spelling, spellings.get(0)));
        });
        Stream.of(WITHOUT_SYNONYMS.split(" ")).forEach(name -> known.put(name, name));
        Set<String> withFloatForm = Set.of(WITH_FLOAT_FORM.split(" "));
        Map.copyOf(known).forEach((spelling, name) -> {
            if (withFloatForm.contains(name)) {
                known.put("f" + spelling, "f" + name);
            }
        });
        return Map.copyOf(known);
    }

    /** Weft's name for a text that is meant as an opcode; an unknown one is only put in lower case. */
    static String normalise(String opcode) {
        return lookUp(opcode)
                .or(() -> findKnown(opcode).filter(name -> "load".equals(name) || "store".equals(name)))
                .orElse(opcode.toLowerCase(Locale.ROOT));
    }

    static Optional<String> lookUp(String spelling) {
        String lowerCase = spelling.toLowerCase(Locale.ROOT);
        Matcher access = MEMORY_ACCESS.matcher(lowerCase);
        return Optional.ofNullable(access.matches() ? access.group(1) : KNOWN.get(lowerCase));
    }

    /** The first known opcode in a free text, such as {@code (6) mul_0} or {@code MEM_READ}. */
    static Optional<String> findKnown(String text) {
        List<String> words = words(WORD, text).toList();
        return Stream.concat(Stream.of(text, String.join("", words)), words.stream())
                .flatMap(word -> lookUp(word).stream())
                .findFirst();
    }

    /** The word of a label that most likely is an unknown opcode. Digits count, as in {@code log2}. */
    static Optional<String> guessFromLabel(String label) {
        return words(WORD_WITH_DIGITS, label).findFirst();
    }

    /** The word of a name that most likely is an unknown opcode. Digits only tell nodes apart. */
    static Optional<String> guessFromName(String name) {
        return words(WORD, name).filter(word -> !FILLERS.contains(word)).findFirst();
    }

    private static Stream<String> words(Pattern word, String text) {
        return word.matcher(text.toLowerCase(Locale.ROOT)).results().map(MatchResult::group);
    }
}
