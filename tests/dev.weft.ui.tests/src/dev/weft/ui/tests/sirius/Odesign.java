package dev.weft.ui.tests.sirius;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** A viewpoint's description as plain XML, since Sirius's metamodel is not at hand. */
record Odesign(Document document) {
    private static final Pattern SEGMENT = Pattern.compile("@(\\w+)(?:\\.(\\d+)|\\[name='([^']*)'\\])?");

    static Odesign parse(String xml) throws Exception {
        return new Odesign(DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml))));
    }

    List<Element> elements(String tag) {
        return elementsIn(document.getElementsByTagName(tag)).toList();
    }

    List<Attr> attributes() {
        return attributesUnder(document.getDocumentElement());
    }

    static List<Attr> attributesUnder(Element parent) {
        return elementsIn(parent.getElementsByTagName("*"))
                .flatMap(element -> {
                    NamedNodeMap all = element.getAttributes();
                    return IntStream.range(0, all.getLength()).mapToObj(i -> (Attr) all.item(i));
                })
                .toList();
    }

    static List<Element> children(Element parent, String tag) {
        return elementsIn(parent.getChildNodes())
                .filter(child -> child.getTagName().equals(tag))
                .toList();
    }

    /** From the element itself to the root. */
    static Stream<Element> ancestry(Element element) {
        return Stream.iterate(
                element, each -> each != null, each -> each.getParentNode() instanceof Element parent ? parent : null);
    }

    /** The elements that refer to one. */
    List<Element> referrers(Element target) {
        return attributes().stream()
                .filter(attribute -> resolve(attribute.getValue()).equals(Optional.of(target)))
                .map(Attr::getOwnerElement)
                .toList();
    }

    /** Follows an EMF fragment such as {@code //@ownedViewpoints[name='Weft']/@toolSections.0}. */
    Optional<Element> resolve(String reference) {
        if (!reference.startsWith("//@")) {
            return Optional.empty();
        }
        Optional<Element> found = Optional.of(document.getDocumentElement());
        for (String segment : Arrays.asList(reference.substring(2).split("/"))) {
            found = found.flatMap(parent -> child(parent, segment));
        }
        return found;
    }

    private static Optional<Element> child(Element parent, String segment) {
        Matcher parts = SEGMENT.matcher(segment);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return children(parent, parts.group(1)).stream()
                .filter(child ->
                        parts.group(3) == null || child.getAttribute("name").equals(parts.group(3)))
                .skip(parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)))
                .findFirst();
    }

    private static Stream<Element> elementsIn(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(nodes::item)
                .filter(Element.class::isInstance)
                .map(Element.class::cast);
    }
}
