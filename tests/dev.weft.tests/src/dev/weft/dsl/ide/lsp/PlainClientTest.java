package dev.weft.dsl.ide.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.weft.engine.Extensions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A client that declares no capability, and spells its URIs loosely. */
@Timeout(120)
class PlainClientTest {
    private static final String START = """
            {"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}""";
    private static final String OPEN = """
            {"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument":
              {"uri": "untitled:a", "languageId": "weft", "version": 1, "text": "design Main(n = 1) {}"}}}""";

    private static JsonObject answerTo(String method) {
        String request = """
                {"jsonrpc": "2.0", "id": 2, "method": "%s", "params": {"textDocument": {"uri": "untitled:a"}}}""";
        String input = Stream.of(START, OPEN, request.formatted(method))
                .map(message -> "Content-Length: " + message.length() + "\r\n\r\n" + message)
                .collect(Collectors.joining());
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        WeftServer.serve(Extensions.onClassPath(), new ByteArrayInputStream(input.getBytes(UTF_8)), output);
        return Stream.of(output.toString(UTF_8).split("Content-Length: \\d+\r\n\r\n"))
                .filter(message -> message.contains("\"id\":2"))
                .map(message -> JsonParser.parseString(message).getAsJsonObject())
                .findFirst()
                .orElseThrow();
    }

    @Test
    void symbolsComeAsAFlatList() {
        List<JsonObject> symbols = answerTo("textDocument/documentSymbol").getAsJsonArray("result").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();

        assertEquals(
                List.of("Main", "n"),
                symbols.stream().map(symbol -> symbol.get("name").getAsString()).toList());
        assertEquals("Main", symbols.get(1).get("containerName").getAsString());
        assertEquals(
                "untitled:a",
                symbols.get(1).getAsJsonObject("location").get("uri").getAsString());
    }

    @Test
    void aRequestThatIsNotServedIsAMethodNotFound() {
        assertEquals(
                -32601,
                answerTo("textDocument/codeLens")
                        .getAsJsonObject("error")
                        .get("code")
                        .getAsInt());
    }

    @Test
    void everySpellingOfAUriIsTheSameFile() {
        Path file = Path.of(URI.create("file:///%C3%A9%20a+%5B5%25%5D/m.weft"));

        for (String uri : List.of(
                "file:///%c3%a9%20a%2B%5B5%25%5D/m.weft",
                "file:///é a+[5%]/m.weft",
                "file:/é%20a+[5%25]/m.weft",
                "file://localhost/%C3%A9%20a+%5B5%25%5D/m.weft")) {
            assertEquals(file, Documents.pathOf(uri), uri);
        }
    }
}
