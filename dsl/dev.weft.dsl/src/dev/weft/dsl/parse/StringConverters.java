package dev.weft.dsl.parse;

import dev.weft.engine.format.Spelling;
import dev.weft.model.source.Wording;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.xtext.conversion.IValueConverter;
import org.eclipse.xtext.conversion.ValueConverter;
import org.eclipse.xtext.conversion.ValueConverterException;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.nodemodel.INode;

/** Takes the quotes off strings and program text, and puts them back. */
@com.google.inject.Singleton
public class StringConverters extends AbstractDeclarativeValueConverterService {
    private static final String TRIPLE_QUOTE = "\"\"\"";
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)", Pattern.DOTALL);
    private static final String ESCAPED = "\\\"nt";
    private static final String PLAIN = "\\\"\n\t";

    @ValueConverter(rule = "STRING")
    public IValueConverter<String> string() {
        return new IValueConverter<>() {
            @Override
            public String toValue(String text, INode node) {
                return ESCAPE.matcher(inside(text, 1)).replaceAll(escape -> {
                    int which = ESCAPED.indexOf(escape.group(1));
                    if (which < 0) {
                        throw new ValueConverterException(
                                "unknown escape " + Wording.quote(escape.group()) + "; write a path with `/`",
                                node,
                                null);
                    }
                    return Matcher.quoteReplacement(PLAIN.substring(which, which + 1));
                });
            }

            @Override
            public String toString(String value) {
                return Spelling.quoted(value);
            }
        };
    }

    @ValueConverter(rule = "NodeName")
    public IValueConverter<String> nodeName() {
        return new IValueConverter<>() {
            @Override
            public String toValue(String text, INode node) {
                return text != null && text.startsWith("\"") ? string().toValue(text, node) : text;
            }

            @Override
            public String toString(String value) {
                return Spelling.quotedIfNeeded(value);
            }
        };
    }

    @ValueConverter(rule = "TEXT")
    public IValueConverter<String> text() {
        return new IValueConverter<>() {
            @Override
            public String toValue(String text, INode node) {
                return inside(text, TRIPLE_QUOTE.length());
            }

            @Override
            public String toString(String value) {
                return TRIPLE_QUOTE + value + TRIPLE_QUOTE;
            }
        };
    }

    private static String inside(String text, int quotes) {
        return text == null || text.length() < 2 * quotes ? "" : text.substring(quotes, text.length() - quotes);
    }
}
