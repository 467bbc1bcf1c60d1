package dev.weft.dsl.parse;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.syntax.Model;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;

/** Bounds how deeply a file nests, since the parser and all that follows it recurse. */
final class Nesting {
    static final int MAX_BRACKETS = 256;
    static final int MAX_TREE_DEPTH = 5_000;

    static final String COMMENT_OR_STRING =
            "//[^\\n]*+|/\\*(?s:.*?)(?:\\*/|\\z)|\"\"\"(?s:.*?)(?:\"\"\"|\\z)" + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?";

    /** Comments and strings, which hide brackets; then what makes the parser recurse, and what ends a chain of it. */
    private static final Pattern TOKEN = Pattern.compile(COMMENT_OR_STRING + "|\\belse\\b|\\w++|\\S");

    private Nesting() {}

    /** Looks at the text before the parser does. It counts brackets, and chains of prefixes and of choices. */
    static void checkText(String file, String text) {
        int[] chains = new int[MAX_BRACKETS + 1];
        int brackets = 0;
        int chained = 0;
        int prefixes = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            char first = text.charAt(token.start());
            boolean isComment = first == '/' && token.end() > token.start() + 1;
            prefixes = "-+!~".indexOf(first) >= 0 ? prefixes + 1 : isComment ? prefixes : 0;
            if ("([{".indexOf(first) >= 0 && ++brackets > MAX_BRACKETS) {
                throw new ModelException(
                        locate(file, text, token.start()), "brackets nest at most " + MAX_BRACKETS + " deep");
            }
            if (first == '?' || first == 'e' && token.group().equals("else")) {
                chains[brackets]++;
                chained++;
            } else if (")]};,".indexOf(first) >= 0) {
                chained -= chains[brackets];
                chains[brackets] = 0;
                brackets -= first == ';' || first == ',' || brackets == 0 ? 0 : 1;
            }
            if (prefixes > MAX_BRACKETS || chained > MAX_TREE_DEPTH) {
                throw tooDeep(
                        locate(file, text, token.start()), prefixes > MAX_BRACKETS ? MAX_BRACKETS : MAX_TREE_DEPTH);
            }
        }
    }

    /** Finds long chains of infix operators, which the parser reads in a loop but which give a deep tree. */
    static void checkTree(Model model) {
        List<EObject> level = List.of(model);
        for (int depth = 0; !level.isEmpty(); depth++) {
            if (depth > MAX_TREE_DEPTH) {
                throw tooDeep(Sources.locate(level.get(0)), MAX_TREE_DEPTH);
            }
            level = level.stream()
                    .flatMap(object -> object.eContents().stream())
                    .toList();
        }
    }

    private static ModelException tooDeep(Location place, int limit) {
        return new ModelException(place, "this nests more than " + limit + " deep; split it into several statements");
    }

    private static Location locate(String file, String text, int offset) {
        int line = (int) text.chars()
                        .limit(offset)
                        .filter(character -> character == '\n')
                        .count()
                + 1;
        return new Location(file, line, offset - text.lastIndexOf('\n', offset - 1), 1);
    }
}
