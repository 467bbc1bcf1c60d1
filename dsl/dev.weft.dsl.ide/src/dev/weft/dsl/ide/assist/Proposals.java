package dev.weft.dsl.ide.assist;

import dev.weft.dsl.ide.Category;
import dev.weft.dsl.ide.Proposal;
import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.navigation.Outline;
import dev.weft.dsl.ide.text.Lines;
import dev.weft.kernel.typing.TypeNames;
import dev.weft.model.source.Sources;
import dev.weft.model.syntax.Declaration;
import dev.weft.model.syntax.Named;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Collects the proposals that fit what has been typed, in the order of their worth. */
final class Proposals {
    private static final Pattern FIELD = Pattern.compile("«([^»]*)»");

    private final String text;
    private final Span span;
    private final Map<String, Proposal> byLabel = new LinkedHashMap<>();

    Proposals(String text, Span span) {
        this.text = text;
        this.span = span;
    }

    void add(String word, Category category, String detail, String help) {
        add(word, category, detail, help, word);
    }

    /** The template has its fields «in guillemets», and its further lines indented as if it stood at the margin. */
    void add(String label, Category category, String detail, String help, String template) {
        if (byLabel.containsKey(label) || !fits(label)) {
            return;
        }
        List<Span> fields = new ArrayList<>();
        StringBuilder plain = new StringBuilder();
        Matcher field =
                FIELD.matcher(template.replace("\n", Lines.delimiter(text) + Lines.indentAt(text, span.start())));
        while (field.find()) {
            field.appendReplacement(plain, "$1");
            fields.add(new Span(plain.length() - field.group(1).length(), plain.length()));
        }
        byLabel.put(
                label,
                new Proposal(
                        label,
                        category,
                        detail,
                        help,
                        span,
                        field.appendTail(plain).toString(),
                        List.copyOf(fields)));
    }

    /** A name from outside the language, in which guillemets mark no field. */
    void addPlain(String label, String detail, String spelling) {
        if (fits(label)) {
            byLabel.putIfAbsent(label, new Proposal(label, Category.WORD, detail, "", span, spelling, List.of()));
        }
    }

    /** One letter must start the label; several may stand anywhere in it, so that `cyc` finds `total_cycles`. */
    private boolean fits(String label) {
        int at = label.toLowerCase(Locale.ROOT).indexOf(span.of(text).toLowerCase(Locale.ROOT));
        return at == 0 || at > 0 && span.length() > 1;
    }

    void template(String keyword, String template) {
        String shape = FIELD.matcher(template.lines().findFirst().orElseThrow()).replaceAll("$1");
        add(keyword, Category.TEMPLATE, shape, Glossary.KEYWORDS.getOrDefault(keyword, ""), template);
    }

    void keywords(String... words) {
        Arrays.stream(words)
                .forEach(word -> add(word, Category.KEYWORD, "", Glossary.KEYWORDS.getOrDefault(word, ""), word + " "));
    }

    void names(Stream<? extends Named> declared) {
        declared.filter(named -> !named.getName().equals("_") && fits(named.getName()))
                .forEach(named -> add(
                        named.getName(),
                        Category.of(named),
                        Outline.detail(named),
                        named instanceof Declaration ? Sources.commentAbove(named) : ""));
    }

    void functions(Collection<String> names) {
        names.forEach(
                name -> add(name, Category.FUNCTION, "", Glossary.FUNCTIONS.getOrDefault(name, ""), name + "(«»)"));
    }

    void types() {
        TypeNames.COMMON.forEach(name -> add(
                name, Category.TYPE, "", Glossary.type(name), name.endsWith("fixed") ? name + "(«16», «8»)" : name));
    }

    /** Those that start with the typed word come before those that only contain it. */
    List<Proposal> list() {
        return byLabel.values().stream()
                .sorted(Comparator.comparing(proposal -> !proposal.label().startsWith(span.of(text))))
                .toList();
    }
}
