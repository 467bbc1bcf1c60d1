package dev.weft.dsl.ide.text;

import dev.weft.dsl.ide.Highlight;
import dev.weft.engine.Language;
import dev.weft.model.value.Unit;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells keywords from names that are spelt like them, by their place in a clause. */
final class Roles {

    private static final Set<String> INFIX =
            Set.of("is", "extends", "from", "of", "use", "on", "at", "time", "when", "step", "sample");
    private static final Set<String> DECLARING =
            Set.of("architecture", "kernel", "function", "design", "study", "const");
    private static final Set<String> MEMBERS = Set.of(
            "grid",
            "at",
            "links",
            "connect",
            "run",
            "reference",
            "data",
            "mapping",
            "place",
            "expect",
            "published",
            "vary",
            "require",
            "minimize",
            "maximize");
    private static final Pattern TYPE = Pattern.compile("[iu]\\d+|f32|f64|bool|u?fixed");

    private Roles() {}

    static void assign(Clause clause) {
        List<Token> tokens = clause.tokens();
        boolean inCode = Clause.holdsCode(clause.header());
        boolean inGraph = Clause.holdsGraph(clause.header());
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            String next = i + 1 < tokens.size() ? tokens.get(i + 1).text() : "";
            token.setStyle(
                    switch (token.kind()) {
                        case NUMBER -> Highlight.Style.NUMBER;
                        case STRING -> Highlight.Style.STRING;
                        case WORD ->
                            Language.RESERVED.contains(token.text()) || token.is("unroll") && next.equals("for")
                                    ? Highlight.Style.KEYWORD
                                    : inGraph
                                            ? inGraph(tokens, i, next)
                                            : i == 0 ? leading(clause, next, inCode) : following(tokens, i, next);
                        default -> null;
                    });
        }
    }

    private static Highlight.Style inGraph(List<Token> tokens, int index, String next) {
        if (index == 0) {
            return next.equals(":") ? Highlight.Style.DECLARATION : null;
        }
        Token word = tokens.get(index);
        Token previous = tokens.get(index - 1);
        if (previous.endsOperand() && (word.is("before") || word.is("distance") || word.is("weight"))) {
            return Highlight.Style.KEYWORD;
        }
        return index == 2 && previous.is(":") ? Highlight.Style.CALL : null;
    }

    private static Highlight.Style leading(Clause clause, String next, boolean inCode) {
        Token word = clause.first();
        if (clause.header() == null) {
            return DECLARING.contains(word.text()) || word.is("import") ? Highlight.Style.KEYWORD : null;
        }
        if (inCode) {
            return next.equals(":") ? Highlight.Style.DECLARATION : next.equals("(") ? Highlight.Style.CALL : null;
        }
        if (next.equals("=")) {
            return Highlight.Style.SETTING;
        }
        boolean isKind =
                next.equals("{") || !next.isEmpty() && clause.tokens().get(1).kind() == Token.Kind.WORD;
        return isKind || MEMBERS.contains(word.text()) ? Highlight.Style.KEYWORD : null;
    }

    private static Highlight.Style following(List<Token> tokens, int index, String next) {
        Token word = tokens.get(index);
        Token previous = tokens.get(index - 1);
        boolean afterWildcard = previous.is("*")
                && word.is("use")
                && index > 1
                && !tokens.get(index - 2).endsOperand();
        if (INFIX.contains(word.text()) && (previous.endsOperand() || afterWildcard)) {
            return Highlight.Style.KEYWORD;
        }
        if (word.is("graph")
                && previous.is("is")
                && previous.isKeyword()
                && tokens.get(0).is("kernel")) {
            return Highlight.Style.KEYWORD;
        }
        if (previous.kind() == Token.Kind.NUMBER && Unit.named(word.text()).isPresent()) {
            return Highlight.Style.NUMBER;
        }
        if (index == 1
                && previous.isKeyword()
                && !Language.RESERVED.contains(previous.text())
                && !MEMBERS.contains(previous.text())) {
            return Highlight.Style.DECLARATION;
        }
        if (TYPE.matcher(word.text()).matches() && (previous.is(":") || next.equals("("))) {
            return Highlight.Style.TYPE;
        }
        return next.equals("(") ? Highlight.Style.CALL : null;
    }
}
