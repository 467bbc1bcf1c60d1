package dev.weft.formats.morpher;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.SourceText;
import dev.weft.formats.LineIndex;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads XML as Morpher's tools write it, which no conforming parser accepts: several top-level elements, attributes
 * with no space between them, and tags that lack their end. It skips declarations and expands no entity, so a file
 * cannot make it read another.
 */
final class XmlParser {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_ELEMENTS = 1_000_000;

    private final String text;
    private final LineIndex lines;
    private final Diagnostics warnings;
    private int at;
    private int elements;

    private XmlParser(SourceText source, Diagnostics warnings) {
        this.text = source.text();
        this.lines = new LineIndex(source);
        this.warnings = warnings;
    }

    /** Returns a nameless element that holds the top-level ones. */
    static XmlElement parse(SourceText source, Diagnostics warnings) {
        XmlParser parser = new XmlParser(source, warnings);
        XmlElement document = parser.content("", Location.startOf(source.file()), Map.of(), 0);
        if (parser.at < parser.text.length()) {
            throw parser.fault("this end tag closes no element");
        }
        return document;
    }

    /** Reads up to the next end tag of this level, or the end of the file. */
    private XmlElement content(String name, Location location, Map<String, XmlElement.Value> attributes, int depth) {
        List<XmlElement> children = new ArrayList<>();
        StringBuilder characters = new StringBuilder();
        while (at < text.length() && !text.startsWith("</", at)) {
            if (text.charAt(at) != '<') {
                characters.append(text.charAt(at++));
            } else if (accept("<!--")) {
                upTo("-->", "a comment");
            } else if (accept("<![CDATA[")) {
                characters.append(upTo("]]>", "a CDATA section"));
            } else if (accept("<?")) {
                upTo("?>", "a processing instruction");
            } else if (accept("<!")) {
                skipDeclaration();
            } else {
                children.add(element(depth + 1));
            }
        }
        return new XmlElement(
                name, location, attributes, children, characters.toString().strip());
    }

    private XmlElement element(int depth) {
        if (depth > MAX_DEPTH || ++elements > MAX_ELEMENTS) {
            throw fault("a file may have " + MAX_ELEMENTS + " elements, nested " + MAX_DEPTH + " deep");
        }
        int start = ++at;
        String name = name("an element's name");
        Location location = lines.locate(start, at);
        Map<String, XmlElement.Value> attributes = attributes();
        if (!accept(">")) {
            if (!accept("/>")) {
                warnings.warning(
                        location, "this <" + Excerpts.shorten(name) + " has no end; it is read as if `/>` stood there");
            }
            return new XmlElement(name, location, attributes, List.of(), "");
        }
        XmlElement element = content(name, location, attributes, depth);
        endTag(element);
        return element;
    }

    private Map<String, XmlElement.Value> attributes() {
        Map<String, XmlElement.Value> attributes = new HashMap<>();
        for (skipSpace(); !text.startsWith(">", at) && !text.startsWith("/>", at) && !text.startsWith("<", at); ) {
            String key = name("an attribute or the end of the tag");
            expect("=");
            attributes.putIfAbsent(key, value());
            skipSpace();
        }
        return attributes;
    }

    private XmlElement.Value value() {
        skipSpace();
        if (!accept("\"") && !accept("'")) {
            throw unexpected("a value in quotes");
        }
        int start = at;
        String value = upTo(text.substring(at - 1, at), "a quoted value");
        return new XmlElement.Value(value, lines.locate(start, at - 1));
    }

    private void endTag(XmlElement element) {
        String wanted = "</" + Excerpts.shorten(element.name()) + "> to close line "
                + element.location().line();
        int start = at;
        if (!accept("</") || !name(wanted).equals(element.name())) {
            at = at == text.length() ? at : start;
            throw unexpected(wanted);
        }
        expect(">");
    }

    /** The declarations inside a DOCTYPE's brackets are skipped one by one, as if they stood outside. */
    private void skipDeclaration() {
        while (!accept(">") && !accept("[")) {
            if (at == text.length()) {
                throw unexpected("the end of the declaration");
            } else if (text.charAt(at) == '"' || text.charAt(at) == '\'') {
                value();
            } else {
                at++;
            }
        }
    }

    private String name(String wanted) {
        int start = at;
        while (at < text.length()
                && (Character.isLetterOrDigit(text.charAt(at)) || "_-.:".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
        if (at == start) {
            throw unexpected(wanted);
        }
        return text.substring(start, at);
    }

    private String upTo(String end, String what) {
        int found = text.indexOf(end, at);
        if (found < 0) {
            throw fault("the file ends inside " + what + " that starts here; is it cut short?");
        }
        String skipped = text.substring(at, found);
        at = found + end.length();
        return skipped;
    }

    private void expect(String symbol) {
        skipSpace();
        if (!accept(symbol)) {
            throw unexpected("`" + symbol + "`");
        }
    }

    private boolean accept(String symbol) {
        boolean found = text.startsWith(symbol, at);
        at += found ? symbol.length() : 0;
        return found;
    }

    private void skipSpace() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private ModelException unexpected(String wanted) {
        if (at == text.length()) {
            return fault("expected " + wanted + ", but the file ends; is it cut short?");
        }
        int lineEnd = text.indexOf('\n', at + 1);
        String found = text.substring(at, lineEnd < 0 ? text.length() : lineEnd);
        return fault("expected " + wanted + ", not " + Excerpts.quote(found));
    }

    private ModelException fault(String message) {
        return new ModelException(lines.locate(at, at), message);
    }
}
