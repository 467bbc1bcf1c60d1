package dev.weft.dsl.ide.mapping;

import dev.weft.dsl.ide.Edit;
import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.model.Meaning;
import dev.weft.dsl.ide.model.Parsed;
import dev.weft.dsl.ide.text.Lines;
import dev.weft.dsl.ide.text.Token;
import dev.weft.model.syntax.Design;
import dev.weft.model.syntax.Expect;
import dev.weft.model.syntax.Mapping;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.Place;
import dev.weft.model.syntax.Published;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Adds pins to a design, in the layout that its text has. */
final class Insertion {
    private static final String USUAL_STEP = "  ";

    private final Parsed parsed;
    private final String text;
    private final String lineBreak;

    Insertion(Parsed parsed) {
        this.parsed = parsed;
        text = parsed.text();
        lineBreak = Lines.delimiter(text);
    }

    /** They go last, since the mapper takes pins in their order, and so keeps what the earlier ones gave. */
    List<Edit> ofPins(Design design, List<String> pins) {
        String step = step(design);
        Optional<Member> holder =
                last(design, member -> !Meaning.contents(member, Place.class).isEmpty() || member instanceof Mapping);
        if (holder.orElse(null) instanceof Mapping mapping) {
            return List.of(append(mapping, pins, step));
        }
        Member anchor = holder.or(
                        () -> last(design, member -> !(member instanceof Expect || member instanceof Published)))
                .orElseThrow();
        Span before = Parsed.spanOf(anchor, null);
        OptionalInt end = endOfLineAfter(before.end());
        if (end.isEmpty() && pins.size() == 1) {
            return List.of(insert(before.end(), " mapping { " + pins.get(0) + " }"));
        }
        String indent = Lines.indentAt(text, before.start()) + (startsLine(before.start()) ? "" : step);
        return List.of(insert(
                end.orElse(before.end()),
                lineBreak + indent + "mapping {" + lines(pins, indent + step) + lineBreak + indent + "}"));
    }

    private Edit append(Mapping mapping, List<String> pins, String step) {
        Span block = Parsed.spanOf(mapping, null);
        int brace = block.end() - 1;
        List<Token> before = parsed.lexed().before(brace);
        int end = before.get(before.size() - 1).end();
        boolean closesLine = Lines.breaks(text, end, brace) > 0;
        if (!closesLine && pins.size() == 1) {
            return insert(end, " " + pins.get(0) + (end == brace ? " " : ""));
        }
        String outer = Lines.indentAt(text, block.start());
        String indent = mapping.getMembers().stream()
                .map(member -> Parsed.spanOf(member, null).start())
                .filter(this::startsLine)
                .reduce((first, second) -> second)
                .map(start -> Lines.indentAt(text, start))
                .orElse(outer + step);
        if (closesLine) {
            return insert(Lines.endOfLine(text, end), lines(pins, indent));
        }
        return new Edit(parsed.file(), new Span(end, brace), lines(pins, indent) + lineBreak + outer);
    }

    private String lines(List<String> pins, String indent) {
        return pins.stream().map(pin -> lineBreak + indent + pin).collect(Collectors.joining());
    }

    /** By how much the design indents its members. */
    private String step(Design design) {
        String outer = Lines.indentAt(text, Parsed.spanOf(design, null).start());
        String inner = Lines.indentAt(
                text, Parsed.spanOf(design.getMembers().get(0), null).start());
        return inner.length() > outer.length() && inner.startsWith(outer)
                ? inner.substring(outer.length())
                : USUAL_STEP;
    }

    private static Optional<Member> last(Design design, Predicate<Member> wanted) {
        return design.getMembers().stream().filter(wanted).reduce((first, second) -> second);
    }

    private boolean startsLine(int offset) {
        return text.substring(Lines.startOfLine(text, offset), offset).isBlank();
    }

    /** The end of the line, past the comments that trail some code; nothing if more code follows there. */
    private OptionalInt endOfLineAfter(int offset) {
        List<Token> tokens = parsed.lexed().tokens();
        int end = offset;
        for (Token token : tokens.subList(parsed.lexed().before(offset).size(), tokens.size())) {
            if (Lines.breaks(text, end, token.start()) > 0) {
                break;
            }
            if (token.kind() != Token.Kind.COMMENT) {
                return OptionalInt.empty();
            }
            end = token.end();
        }
        return OptionalInt.of(Lines.endOfLine(text, end));
    }

    private Edit insert(int offset, String code) {
        return new Edit(parsed.file(), new Span(offset, offset), code);
    }
}
