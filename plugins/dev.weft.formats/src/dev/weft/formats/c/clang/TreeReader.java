package dev.weft.formats.c.clang;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the tree that clang prints as JSON, without the bulk of the system's headers. */
final class TreeReader {
    private static final int MAX_NESTING = 8_000;
    private static final int MAX_NODES = 1_000_000;
    private static final Set<String> READ_IN_SYSTEM_HEADERS =
            Set.of("LinkageSpecDecl", "TypedefDecl", "EnumDecl", "EnumConstantDecl");
    private static final Set<String> UNUSED =
            Set.of("line", "col", "file", "presumedLine", "presumedFile", "includedFrom");

    private final Preprocessed source;
    private final JsonReader json;
    private int nodes;

    private TreeReader(Preprocessed source, JsonReader json) {
        this.source = source;
        this.json = json;
    }

    static Node read(Preprocessed source, InputStream output) throws IOException {
        try (JsonReader json = new JsonReader(new InputStreamReader(output, StandardCharsets.UTF_8))) {
            json.setNestingLimit(Integer.MAX_VALUE);
            Node root = new TreeReader(source, json).node(0);
            json.peek();
            return root;
        } catch (IllegalStateException e) {
            throw new IOException("this is not the expected JSON", e);
        }
    }

    private Node node(int depth) throws IOException {
        Map<String, String> attributes = new HashMap<>();
        List<Node> children = new ArrayList<>();
        if (++nodes > MAX_NODES || depth > MAX_NESTING) {
            throw Clang.tooLarge(source.locate(0));
        }
        json.beginObject();
        while (json.hasNext()) {
            String key = json.nextName();
            boolean filled = key.equals("array_filler");
            if ((filled || key.equals("inner")) && matters(attributes)) {
                json.beginArray();
                if (filled) {
                    // The value of the elements that are left out comes before those that are given.
                    json.skipValue();
                }
                while (json.hasNext()) {
                    children.add(node(depth + 1));
                }
                json.endArray();
            } else {
                attribute(key, attributes);
            }
        }
        json.endObject();
        return new Node(source, attributes, children);
    }

    private boolean matters(Map<String, String> attributes) {
        return !attributes.containsKey("loc.offset")
                || READ_IN_SYSTEM_HEADERS.contains(attributes.get("kind"))
                || !source.isInSystemHeader(Integer.parseInt(attributes.get("loc.offset")));
    }

    private void attribute(String key, Map<String, String> attributes) throws IOException {
        JsonToken token = json.peek();
        if (token == JsonToken.BEGIN_OBJECT) {
            json.beginObject();
            while (json.hasNext()) {
                String inner = json.nextName();
                if (UNUSED.contains(inner)) {
                    json.skipValue();
                } else {
                    attribute((key + "." + inner).intern(), attributes);
                }
            }
            json.endObject();
        } else if (token == JsonToken.BOOLEAN) {
            attributes.put(key, String.valueOf(json.nextBoolean()));
        } else if (token == JsonToken.STRING || token == JsonToken.NUMBER) {
            attributes.put(key, json.nextString());
        } else {
            json.skipValue();
        }
    }
}
