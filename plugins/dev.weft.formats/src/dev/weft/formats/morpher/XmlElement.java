package dev.weft.formats.morpher;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** An element, with the text that stands directly in it. The location is that of its start tag's name. */
record XmlElement(
        String name, Location location, Map<String, Value> attributes, List<XmlElement> children, String text) {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[-+]?\\d{1,9}");

    /** An attribute's value. */
    record Value(String text, Location location) {
        int number() {
            if (!WHOLE_NUMBER.matcher(text.strip()).matches()) {
                throw new ModelException(
                        location, "expected a whole number of up to 9 digits, not " + Excerpts.quote(text));
            }
            return Integer.parseInt(text.strip());
        }
    }

    List<XmlElement> children(String... names) {
        List<String> wanted = List.of(names);
        return children.stream().filter(child -> wanted.contains(child.name())).toList();
    }

    Optional<Value> attribute(String key) {
        return Optional.ofNullable(attributes.get(key));
    }

    Value required(String key) {
        return attribute(key)
                .orElseThrow(() -> new ModelException(location, "this <" + name + "> has no `" + key + "`"));
    }
}
