package dev.weft.dsl.ide.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.dsl.ide.Edit;
import dev.weft.engine.Extensions;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Position;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.TextFiles;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A text under the edit service. */
final class Gestures {
    static final Path FILE = Path.of("main.weft").toAbsolutePath();

    private final MappingService service = new MappingService(Extensions.onClassPath(), TextFiles::read);
    private MappedText mapped;

    Gestures(String text) {
        this(FILE, text, Optional.empty());
    }

    Gestures(Path file, String text, Optional<String> design) {
        mapped = service.map(file, text, design, Cancellation.NEVER);
    }

    MappingService service() {
        return service;
    }

    MappedText mapped() {
        return mapped;
    }

    String text() {
        return mapped.text();
    }

    Position position(String operation) {
        return mapped.operation(operation).orElseThrow().position();
    }

    Map<String, Position> positions() {
        return mapped.operations().stream().collect(Collectors.toMap(Placed::name, Placed::position));
    }

    /** Keeps the text of an accepted change, which must be what its edits give. */
    Change attempt(Gesture gesture) {
        Change change = service.apply(mapped, gesture, Cancellation.NEVER);
        if (change instanceof Change.Accepted accepted) {
            assertEquals(Edit.apply(text(), accepted.edits()), accepted.after().text());
            mapped = accepted.after();
        }
        return change;
    }

    Gestures make(Gesture gesture) {
        Change change = attempt(gesture);
        assertTrue(change instanceof Change.Accepted, () -> gesture + ": " + change + " in\n" + text());
        return this;
    }

    String refusal(Gesture gesture) {
        return ((Change.Refused) attempt(gesture)).reason();
    }
}
