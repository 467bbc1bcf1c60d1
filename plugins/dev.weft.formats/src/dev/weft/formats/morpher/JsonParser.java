package dev.weft.formats.morpher;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.SourceText;
import dev.weft.formats.LineIndex;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads JSON into located values. Gson does not say where it is, so it is given one character at a time. */
final class JsonParser {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_VALUES = 1_000_000;

    private final String text;
    private final LineIndex lines;
    private final JsonReader json = new JsonReader(new Trickle());
    private int given;
    private int values;

    private JsonParser(SourceText source) {
        this.text = source.text();
        this.lines = new LineIndex(source);
        json.setStrictness(Strictness.STRICT);
    }

    static JsonValue parse(SourceText source) {
        JsonParser parser = new JsonParser(source);
        try {
            JsonValue document = parser.value(parser.nextToken(), 0);
            parser.json.peek();
            return document;
        } catch (IOException e) {
            throw parser.malformed();
        }
    }

    private JsonValue value(Location location, int depth) throws IOException {
        if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
            throw new ModelException(
                    location, "a file may have " + MAX_VALUES + " values, nested " + MAX_DEPTH + " deep");
        }
        return new JsonValue(
                location,
                switch (json.peek()) {
                    case BEGIN_OBJECT -> members(depth + 1);
                    case BEGIN_ARRAY -> elements(depth + 1);
                    case BOOLEAN -> Boolean.toString(json.nextBoolean());
                    case NULL -> {
                        json.nextNull();
                        yield null;
                    }
                    default -> json.nextString();
                });
    }

    private JsonValue.Members members(int depth) throws IOException {
        Map<String, JsonValue> members = new LinkedHashMap<>();
        json.beginObject();
        for (Location key = nextToken(); json.hasNext(); key = nextToken()) {
            members.put(json.nextName(), value(key, depth));
        }
        json.endObject();
        return new JsonValue.Members(members);
    }

    private JsonValue.Elements elements(int depth) throws IOException {
        List<JsonValue> elements = new ArrayList<>();
        json.beginArray();
        for (Location start = nextToken(); json.hasNext(); start = nextToken()) {
            elements.add(value(start, depth));
        }
        json.endArray();
        return new JsonValue.Elements(elements);
    }

    private Location nextToken() {
        int start = Math.min(given, text.length());
        while (start < text.length() && (Character.isWhitespace(text.charAt(start)) || text.charAt(start) == ',')) {
            start++;
        }
        return lines.locate(start, Math.min(start + 1, text.length()));
    }

    private ModelException malformed() {
        if (given > text.length()) {
            return new ModelException(
                    lines.locate(text.length(), text.length()), "the file ends before its JSON does; is it cut short?");
        }
        String found = text.substring(given - 1, given);
        return new ModelException(
                lines.locate(given - 1, given),
                "this is not valid JSON: " + Excerpts.quote(found) + " cannot stand here"
                        + ("/#".contains(found) ? "; JSON has no comments" : "")
                        + ("]}".contains(found) ? "; is there a comma too many before it?" : ""));
    }

    /** Counts the end of the text as one more character. */
    private final class Trickle extends Reader {
        @Override
        public int read(char[] buffer, int offset, int length) {
            if (given >= text.length()) {
                given = text.length() + 1;
                return -1;
            }
            buffer[offset] = text.charAt(given++);
            return 1;
        }

        @Override
        public void close() {}
    }
}
