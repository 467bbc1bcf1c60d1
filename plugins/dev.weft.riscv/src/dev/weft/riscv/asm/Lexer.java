package dev.weft.riscv.asm;

import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a source into statements, each a list of tokens. A label and its colon are a statement of their own. */
final class Lexer {
    static final int MAX_TOKENS = 2_000_000;

    /** The first groups are the kinds of token, in their order. Then come a statement's end, and what is skipped. */
    private static final Pattern PIECE = Pattern.compile("([A-Za-z_.$][\\w.$]*+)"
            + "|(\\d++(?:\\.\\d*+(?:[eE][-+]?\\d++)?|[eE][-+]?\\d++|\\w*+))"
            + "|(\"(?:[^\"\\\\\\n]++|\\\\.)*+\")"
            + "|('(?:[^\\\\\\n]|\\\\.)'?)"
            + "|(<<|>>|/(?![*/])|[-+*%&|^~!(),:=@\\\\])"
            + "|([;\\n])"
            + "|[\\h\\r\\f]++|(?:#|//)[^\\n]*+|/\\*(?s:.*?)\\*/");

    private static final Token.Kind[] KINDS = Token.Kind.values();

    private Lexer() {}

    static List<List<Token>> statements(Source source) {
        List<List<Token>> statements = new ArrayList<>();
        List<Token> tokens = new ArrayList<>();
        String text = source.text();
        Matcher piece = PIECE.matcher(text);
        int count = 0;
        for (int at = 0; at < text.length(); at = piece.end()) {
            if (!piece.region(at, text.length()).lookingAt()) {
                throw new ModelException(source.locate(at, 1), stray(text.codePointAt(at)));
            }
            for (Token.Kind kind : KINDS) {
                if (piece.start(kind.ordinal() + 1) >= 0) {
                    tokens.add(new Token(kind, piece.group(), at, piece.end() - at));
                    count++;
                }
            }
            if (count > MAX_TOKENS / 2) {
                throw new ModelException(
                        source.locate(at, 1), "the program is too long; link it, and give the ELF file");
            }
            boolean ends = piece.start(KINDS.length + 1) >= 0 || piece.end() == text.length();
            if (ends && !tokens.isEmpty() || isLabel(tokens)) {
                statements.add(List.copyOf(tokens));
                tokens.clear();
            }
        }
        return statements;
    }

    static boolean isLabel(List<Token> tokens) {
        return tokens.size() == 2 && tokens.get(1).is(":");
    }

    private static String stray(int character) {
        return switch (character) {
            case '"' -> "this string does not end on its line";
            case '/' -> "this comment does not end";
            default -> "the assembler does not expect the character `" + Character.toString(character) + "`";
        };
    }
}
