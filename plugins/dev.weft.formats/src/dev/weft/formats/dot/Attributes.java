package dev.weft.formats.dot;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** The attributes of a node or an edge. Immutable, so that many can share their defaults. */
record Attributes(Map<Attribute, Token> values) {
    static final Attributes NONE = new Attributes(Map.of());

    Attributes overriddenBy(Attributes later) {
        if (values.isEmpty() || later.values.isEmpty()) {
            return values.isEmpty() ? later : this;
        }
        Map<Attribute, Token> merged = new EnumMap<>(values);
        merged.putAll(later.values);
        return new Attributes(merged);
    }

    /** As in Graphviz, an empty value stands for none. */
    Optional<Token> get(Attribute attribute) {
        return Optional.ofNullable(values.get(attribute))
                .filter(value -> !value.text().isBlank());
    }

    /** The value without blanks around it; empty if there is none. */
    String text(Attribute attribute) {
        return get(attribute).map(value -> value.text().strip()).orElse("");
    }
}
