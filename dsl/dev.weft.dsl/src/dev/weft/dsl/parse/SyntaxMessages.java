package dev.weft.dsl.parse;

import dev.weft.engine.Language;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Model;
import java.util.Map;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.eclipse.xtext.diagnostics.Diagnostic;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;

/** Says what is wrong in the user's words, not the parser's. */
public class SyntaxMessages extends SyntaxErrorMessageProvider {
    /** Starts the message about a missing semicolon, which belongs after the previous token. */
    static final String MISSING_SEMICOLON = "expected `;`";

    /** The lexer gave up in the middle of a token, whose text it does not hand over. */
    static final String BROKEN_TOKEN = "this number is not complete";

    static final String END_OF_FILE = "the end of the file";

    private static final int LONGEST_QUOTE = 40;
    private static final Map<String, String> TERMINALS =
            Map.of("RULE_ID", "a name", "RULE_STRING", "a string", "RULE_DIGITS", "a digit");

    @Override
    public SyntaxErrorMessage getSyntaxErrorMessage(IParserErrorContext context) {
        RecognitionException failure = context.getRecognitionException();
        if (failure == null || failure.token == null) {
            return new SyntaxErrorMessage(BROKEN_TOKEN, Diagnostic.SYNTAX_DIAGNOSTIC);
        }
        return new SyntaxErrorMessage(message(failure, context), Diagnostic.SYNTAX_DIAGNOSTIC);
    }

    private static String message(RecognitionException failure, IParserErrorContext context) {
        Token token = failure.token;
        String text = token.getType() == Token.EOF ? "" : token.getText();
        String found = text.isEmpty() ? END_OF_FILE : quote(text);
        if (failure instanceof MismatchedTokenException mismatch && mismatch.expecting > 0) {
            String name = context.getTokenNames()[mismatch.expecting];
            return "expected " + TERMINALS.getOrDefault(name, name.replace('\'', '`')) + ", but found " + found;
        }
        if (failure instanceof MismatchedTokenException || context.getCurrentContext() instanceof Model) {
            return "expected `architecture`, `kernel`, `function`, `design`, `study`, `const` or `import`, but found "
                    + found;
        }
        if (text.isEmpty()) {
            return "expected more, but found " + found;
        }
        return "unexpected " + found + (Language.RESERVED.contains(text) ? ", which is a reserved word" : "");
    }

    private static String quote(String text) {
        String line = text.lines().findFirst().orElse("");
        return Wording.quote(line.substring(0, Math.min(LONGEST_QUOTE, line.length())));
    }
}
