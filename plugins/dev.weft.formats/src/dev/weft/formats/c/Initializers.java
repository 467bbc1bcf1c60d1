package dev.weft.formats.c;

import dev.weft.formats.c.clang.Node;
import dev.weft.formats.c.code.Term;
import dev.weft.formats.c.code.Terms;
import dev.weft.formats.c.code.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Lays out the initializer of a variable, row by row. */
final class Initializers {
    private static final int MAX_ELEMENTS = 1 << 18;
    private static final Pattern CHARACTER = Pattern.compile("\\\\([0-7]{1,3})|\\\\(.)|(.)");
    private static final String ESCAPES = "abtnvfr";
    private static final int BELL = 7;

    private final Translator translator;
    private final Variable variable;
    private final Map<Long, Term> values = new HashMap<>();

    Initializers(Translator translator, Variable variable) {
        this.translator = translator;
        this.variable = variable;
    }

    /** All elements. There are none if all are 0, unless a value is needed and the array is small enough for it. */
    List<Term> of(Node initializer, boolean needed) {
        long size = place(initializer, 0, 0);
        Term zero = Terms.of(variable.type(), 0);
        boolean blank = values.values().stream().allMatch(zero::equals);
        if (blank && (!needed || size > MAX_ELEMENTS && variable.role() != Variable.Role.TABLE)) {
            return List.of();
        }
        if (size > MAX_ELEMENTS || size < 1) {
            throw initializer.fault("an array with an initializer has from 1 to " + MAX_ELEMENTS + " elements");
        }
        return LongStream.range(0, size)
                .mapToObj(i -> values.getOrDefault(i, zero))
                .toList();
    }

    /** Gives the number of elements that the node stands for. */
    private long place(Node given, int dimension, long position) {
        Node node = given.bare();
        long size = size(dimension, node);
        if (node.is("InitListExpr")) {
            int inner = Math.min(dimension + 1, variable.shape().rank());
            long next = position;
            for (Node element : node.children()) {
                boolean bracedString =
                        element.is("StringLiteral") && inner == variable.shape().rank();
                next += place(element, bracedString ? dimension : inner, next);
            }
        } else if (node.is("StringLiteral")) {
            List<Integer> bytes = bytes(node);
            for (int i = 0; i < Math.min(size, bytes.size()); i++) {
                values.put(position + i, Terms.of(variable.type(), bytes.get(i)));
            }
        } else if (!node.is("ImplicitValueInitExpr")) {
            values.put(position, Terms.cast(translator.expressions().value(node), variable.type()));
        }
        return size;
    }

    private long size(int dimension, Node place) {
        return variable.shape().from(dimension).stream()
                .mapToLong(extent -> Terms.integer(extent)
                        .orElseThrow(() -> place.fault("an array with an initializer needs constant extents")))
                .reduce(1, (a, b) -> a * b);
    }

    /** Clang prints a string in ASCII, with escapes for all else. */
    private static List<Integer> bytes(Node literal) {
        String text = literal.get("value");
        if (!text.startsWith("\"")) {
            throw literal.fault("wide strings are not supported");
        }
        return CHARACTER
                .matcher(text.substring(1, text.length() - 1))
                .results()
                .map(character -> {
                    if (character.group(1) != null) {
                        return Integer.parseInt(character.group(1), 8);
                    }
                    char last = character.group().charAt(character.group().length() - 1);
                    int escape = character.group(2) == null ? -1 : ESCAPES.indexOf(last);
                    return escape < 0 ? last : BELL + escape;
                })
                .toList();
    }
}
