package dev.weft.dsl.ide.mapping;

import dev.weft.dsl.ide.Edit;
import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.model.Parsed;
import dev.weft.dsl.ide.text.Lines;
import dev.weft.dsl.ide.text.Token;
import dev.weft.engine.Language;
import dev.weft.engine.format.Spelling;
import dev.weft.model.syntax.Mapping;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.Repetition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;

/** Spells the names in pins, and takes pins out of a text without their comments. */
public final class PinText {
    private static final String WORD = "[A-Za-z_][A-Za-z_0-9]*+";
    private static final Pattern PATH = Pattern.compile(WORD + "(?:\\." + WORD + "|\\[(?:0|[1-9][0-9]{0,8})])*+");

    private PinText() {}

    /** An operation's name, in quotes if it needs them. */
    public static String spell(String name) {
        boolean plain =
                PATH.matcher(name).matches() && Stream.of(name.split("\\W")).noneMatch(Language.RESERVED::contains);
        return plain ? name : Spelling.quoted(name);
    }

    /** Removes pins, and with them each {@code for} and {@code mapping} that is left with nothing at all. */
    public static List<Edit> remove(Parsed parsed, Set<? extends Member> pins) {
        Set<EObject> removed = new LinkedHashSet<>(pins);
        for (EObject pin : pins) {
            for (EObject block = pin.eContainer(); isEmptied(parsed, block, removed); block = block.eContainer()) {
                removed.add(block);
            }
        }
        List<Span> spans = removed.stream()
                .filter(member -> !removed.contains(member.eContainer()))
                .map(member -> Parsed.spanOf(member, null))
                .sorted(Comparator.comparingInt(Span::start))
                .toList();
        List<Edit> edits = new ArrayList<>();
        for (int i = 0; i < spans.size(); i++) {
            Span span = spans.get(i);
            // Neighbours on a line go as one, so that the line can go too.
            while (i + 1 < spans.size()
                    && new Span(span.end(), spans.get(i + 1).start())
                            .of(parsed.text())
                            .matches("[ \\t]*")) {
                span = new Span(span.start(), spans.get(++i).end());
            }
            edits.add(erase(parsed, span));
        }
        return edits;
    }

    private static boolean isEmptied(Parsed parsed, EObject block, Set<EObject> removed) {
        List<Member> members = block instanceof Mapping mapping
                ? mapping.getMembers()
                : block instanceof Repetition loop ? loop.getMembers() : List.of();
        return !members.isEmpty()
                && !removed.contains(block)
                && removed.containsAll(members)
                && commentsIn(parsed, Parsed.spanOf(block, null)).isEmpty();
    }

    private static Edit erase(Parsed parsed, Span code) {
        String text = parsed.text();
        String comments = commentsIn(parsed, code);
        if (!comments.isEmpty()) {
            return new Edit(parsed.file(), code, comments.stripLeading());
        }
        int lineStart = Lines.startOfLine(text, code.start());
        int lineEnd = Lines.endOfLine(text, code.end());
        int kept = lineStart
                + text.substring(lineStart, code.start()).stripTrailing().length();
        int next = lineEnd - text.substring(code.end(), lineEnd).stripLeading().length();
        if (kept > lineStart) {
            return new Edit(parsed.file(), new Span(kept, code.end()), "");
        }
        return new Edit(
                parsed.file(),
                next < lineEnd ? new Span(code.start(), next) : new Span(lineStart, text.indexOf('\n', lineEnd) + 1),
                "");
    }

    /** The comments amid some code, each after a space, so that other code can follow them. */
    static String commentsIn(Parsed parsed, Span code) {
        List<Token> tokens = parsed.lexed().before(code.end());
        StringBuilder comments = new StringBuilder();
        for (Token token : tokens.subList(parsed.lexed().before(code.start()).size(), tokens.size())) {
            if (token.kind() == Token.Kind.COMMENT) {
                comments.append(' ').append(token.text());
                if (token.text().startsWith("//")) {
                    comments.append(Lines.delimiter(parsed.text())).append(Lines.indentAt(parsed.text(), code.start()));
                }
            }
        }
        return comments.toString();
    }
}
