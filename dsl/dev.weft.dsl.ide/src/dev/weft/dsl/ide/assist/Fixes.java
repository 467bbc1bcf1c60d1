package dev.weft.dsl.ide.assist;

import dev.weft.dsl.ide.Edit;
import dev.weft.dsl.ide.Fix;
import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.mapping.PinText;
import dev.weft.dsl.ide.model.Meaning;
import dev.weft.dsl.ide.model.Models;
import dev.weft.dsl.ide.model.Parsed;
import dev.weft.dsl.ide.text.Lines;
import dev.weft.dsl.ide.text.Token;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Argument;
import dev.weft.model.syntax.Design;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.ListLiteral;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.Part;
import dev.weft.model.syntax.Place;
import dev.weft.model.syntax.Repetition;
import dev.weft.model.syntax.Setting;
import dev.weft.model.syntax.WeftPackage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds cures for a problem from its message alone, so that a marker from an earlier build gets them too. */
public record Fixes(Models models, Parsed parsed) {
    private static final Pattern MISSPELT = Pattern.compile("`([^`]+)`[^`]*; did you mean `([^`]+)`\\?");
    private static final Pattern MISSING_OPERATION = Pattern.compile("no PE can do `([^`]+)` .*; add (?:it|`([^`]+)`)");
    private static final Pattern STALE_PIN = Pattern.compile(
            "there is no operation .*, so this pin is ignored(?:; did you mean `(.*)`\\?)?", Pattern.DOTALL);
    private static final String MISSING_SEMICOLON = "expected `;`";

    public static boolean knows(String message) {
        return MISSPELT.matcher(message).find()
                || STALE_PIN.matcher(message).matches()
                || message.startsWith(MISSING_SEMICOLON)
                || MISSING_OPERATION.matcher(message).find();
    }

    public List<Fix> of(Span span, String message) {
        Matcher stale = STALE_PIN.matcher(message);
        if (stale.matches()) {
            return stalePin(span, Optional.ofNullable(stale.group(1)));
        }
        List<Fix> fixes = new ArrayList<>();
        Matcher misspelt = MISSPELT.matcher(message);
        if (misspelt.find()) {
            int at = span.of(parsed.text()).indexOf(misspelt.group(1));
            if (at >= 0) {
                fixes.add(replace(
                        "Change to " + Wording.quote(misspelt.group(2)),
                        span.start() + at,
                        misspelt.group(1).length(),
                        misspelt.group(2)));
            }
        }
        if (message.startsWith(MISSING_SEMICOLON)) {
            fixes.add(semicolon(span, message));
        }
        Matcher missing = MISSING_OPERATION.matcher(message);
        if (missing.find()) {
            // Floating point comes as several operations at once, which the group covers in one step.
            if (message.contains("or `float`")) {
                addOperation("float", span, fixes);
            }
            addOperation(missing.group(missing.group(2) == null ? 1 : 2), span, fixes);
        }
        return fixes;
    }

    /** A pin in a {@code for} has no cure, since it may still hold other operations. */
    private List<Fix> stalePin(Span span, Optional<String> similar) {
        List<Fix> fixes = new ArrayList<>();
        Meaning.enclosing(parsed.objectAt(span.start()), Place.class)
                .filter(pin -> Meaning.enclosing(pin, Repetition.class).isEmpty())
                .ifPresent(pin -> {
                    Span name = Parsed.spanOf(pin, WeftPackage.Literals.PLACE__OPERATION);
                    similar.ifPresent(other -> fixes.add(replace(
                            "Change to " + Wording.quote(other), name.start(), name.length(), PinText.spell(other))));
                    fixes.add(new Fix("Remove the pin", PinText.remove(parsed, Set.of(pin))));
                });
        return fixes;
    }

    private Fix replace(String label, int start, int length, String text) {
        return new Fix(label, List.of(new Edit(parsed.file(), new Span(start, start + length), text)));
    }

    /** The problem marks either the token that was found instead, or the end of the line before it. */
    private Fix semicolon(Span span, String message) {
        Optional<Token> found = parsed.lexed()
                .tokenAt(span.start() + 1)
                .filter(token -> token.start() == span.start() && message.contains("found `" + token.text()));
        boolean endsLine = parsed.text()
                .substring(span.end(), Lines.endOfLine(parsed.text(), span.end()))
                .matches("\\s*(//.*)?");
        int limit = found.isPresent() && !(endsLine && !found.get().is("}")) ? span.start() : span.end();
        int end = parsed.lexed().tokens().stream()
                .filter(token -> token.kind() != Token.Kind.COMMENT && token.end() <= limit)
                .mapToInt(Token::end)
                .max()
                .orElse(limit);
        return replace("Insert `;`", end, 0, ";");
    }

    /** Offers each part of the architectures that the designs of this file run the faulty code on. */
    private void addOperation(String word, Span span, List<Fix> fixes) {
        Optional<Kernel> faulty = Meaning.enclosing(parsed.objectAt(span.start()), Kernel.class);
        Set<Part> parts = new LinkedHashSet<>();
        for (Design design : Meaning.contents(parsed.model(), Design.class)) {
            if (faulty.isEmpty() || faulty.equals(Meaning.kernel(design))) {
                parts.addAll(Meaning.parts(design));
            }
        }
        if (parts.isEmpty()) {
            parts.addAll(Meaning.contents(parsed.model(), Part.class));
        }
        for (Part part : parts) {
            Path file = Parsed.of(part).file();
            if (!models.isLibrary(file)) {
                opsEdit(part, word)
                        .ifPresent(edit -> fixes.add(new Fix(
                                "Add " + Wording.quote(word) + " to the `ops` of " + Wording.quote(part.getName()),
                                List.of(edit))));
            }
        }
    }

    private Optional<Edit> opsEdit(Part part, String word) {
        Parsed file = Parsed.of(part);
        for (Member member : part.getMembers()) {
            if (member instanceof Setting setting && setting.getName().equals("ops")) {
                Span value = Parsed.spanOf(setting.getValue(), null);
                if (!(setting.getValue() instanceof ListLiteral list)) {
                    return Optional.of(new Edit(file.file(), value, "[" + value.of(file.text()) + ", " + word + "]"));
                }
                List<Argument> elements = list.getElements();
                int end = elements.isEmpty()
                        ? value.start() + 1
                        : Parsed.spanOf(elements.get(elements.size() - 1), null).end();
                return Optional.of(new Edit(file.file(), new Span(end, end), (elements.isEmpty() ? "" : ", ") + word));
            }
        }
        // A part that extends another has that one's operations, which has a fix of its own.
        Optional<Object> usual = Meaning.vocabulary(part, models.extensions())
                .filter(any -> part.getBase() == null)
                .flatMap(known -> known.part(part.getKind()).settings().stream()
                        .filter(key -> key.name().equals("ops"))
                        .findFirst())
                .flatMap(key -> key.defaultValue().map(value -> value));
        return usual.map(ops -> {
            String setting = "ops = " + ops.toString().replace("]", ", " + word + "];");
            Span whole = Parsed.spanOf(part, null);
            int brace = whole.of(file.text()).indexOf('{');
            return brace < 0
                    ? new Edit(file.file(), new Span(whole.end() - 1, whole.end()), " { " + setting + " }")
                    : new Edit(
                            file.file(), new Span(whole.start() + brace + 1, whole.start() + brace + 1), " " + setting);
        });
    }
}
