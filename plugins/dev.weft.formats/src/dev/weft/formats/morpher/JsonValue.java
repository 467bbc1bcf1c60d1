package dev.weft.formats.morpher;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A JSON value with its place. Taking it as what it is not is a located fault.
 *
 * @param location for a member of an object, that of its key
 * @param content a map or list of values, the text of a string or other scalar, or null
 */
record JsonValue(Location location, Object content) {
    /** An object's members, in the order of the file. */
    record Members(Map<String, JsonValue> byKey) {}

    /** An array's elements. */
    record Elements(List<JsonValue> values) {}

    boolean has(String key) {
        return content instanceof Members members && members.byKey().containsKey(key);
    }

    Map<String, JsonValue> members() {
        if (content instanceof Members members) {
            return members.byKey();
        }
        if (content == null
                || content instanceof Elements elements && elements.values().isEmpty()) {
            return Map.of();
        }
        throw fault("expected an object in braces here");
    }

    /** An absent member reads as an empty object or list. */
    JsonValue optional(String key) {
        return members().getOrDefault(key, new JsonValue(location, null));
    }

    JsonValue required(String key) {
        return Optional.ofNullable(members().get(key)).orElseThrow(() -> fault("this has no \"" + key + "\""));
    }

    /** As in Morpher, a single value stands for a list of one. */
    List<JsonValue> elements() {
        return content instanceof Elements elements ? elements.values() : content == null ? List.of() : List.of(this);
    }

    String text() {
        if (content instanceof String text) {
            return text;
        }
        throw fault("expected a string or a number here");
    }

    int number(int least, int most) {
        String digits = text().strip().replaceFirst("\\.0*$", "");
        if (!digits.matches("-?\\d{1,9}") || Integer.parseInt(digits) < least || Integer.parseInt(digits) > most) {
            throw fault("expected a whole number from " + least + " to " + most + ", not " + Excerpts.quote(text()));
        }
        return Integer.parseInt(digits);
    }

    ModelException fault(String message) {
        return new ModelException(location, message);
    }
}
