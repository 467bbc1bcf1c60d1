package dev.weft.dsl.save;

import java.io.IOException;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.formatting.IFormatter;
import org.eclipse.xtext.formatting.impl.BaseTokenStream;
import org.eclipse.xtext.parsetree.reconstr.ITokenStream;

/** Spaces the tokens that Xtext's serializer writes for new objects, as a person would on one line. */
public final class Spacing implements IFormatter {
    private static final Set<String> NO_SPACE_BEFORE = Set.of(";", ",", ")", "]", ".", "..", "..<");
    private static final Set<String> NO_SPACE_AFTER = Set.of("(", "[", ".", "..", "..<");

    @Override
    public ITokenStream createFormatterStream(String indent, ITokenStream stream, boolean preserveWhitespaces) {
        return new BaseTokenStream(stream) {
            private boolean spaced;

            @Override
            public void writeHidden(EObject element, String value) throws IOException {
                if (!value.isEmpty()) {
                    out.writeHidden(element, value);
                    spaced = false;
                }
            }

            @Override
            public void writeSemantic(EObject element, String value) throws IOException {
                if (spaced && !clingsToPrevious(element)) {
                    out.writeHidden(null, " ");
                }
                out.writeSemantic(element, value);
                spaced = !clingsToNext(element);
            }
        };
    }

    private static boolean clingsToPrevious(EObject element) {
        return element instanceof Keyword keyword
                && switch (keyword.getValue()) {
                    case "(", "[" -> !isIn(keyword, "Primary");
                    case ":" -> !isIn(keyword, "Choice");
                    default -> NO_SPACE_BEFORE.contains(keyword.getValue());
                };
    }

    private static boolean clingsToNext(EObject element) {
        return element instanceof Keyword keyword
                && (NO_SPACE_AFTER.contains(keyword.getValue())
                        || isIn(keyword, "Prefix")
                        || isIn(keyword, "Links") && keyword.getValue().equals("<"));
    }

    private static boolean isIn(Keyword keyword, String rule) {
        return GrammarUtil.containingRule(keyword).getName().equals(rule);
    }
}
