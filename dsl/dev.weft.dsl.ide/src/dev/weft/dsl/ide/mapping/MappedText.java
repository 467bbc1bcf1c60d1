package dev.weft.dsl.ide.mapping;

import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.text.Lines;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Placements;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Details;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A file's text, and what became of one of its designs.
 *
 * @param designs the names of all its designs, as far as the text can be read
 * @param design the one that was mapped; empty if there is none
 * @param result empty if an error stands in the way of a mapping
 * @param files all that were read, so that a change to one calls for a new mapping
 */
public record MappedText(
        Path file,
        String text,
        List<String> designs,
        Optional<String> design,
        Optional<DesignResult> result,
        List<Diagnostic> diagnostics,
        Set<Path> files) {

    public Optional<Placements> placements() {
        return result.flatMap(DesignResult::details).flatMap(Details::placements);
    }

    public List<Placed> operations() {
        return placements().map(Placements::operations).orElse(List.of());
    }

    public Optional<Placed> operation(String name) {
        return operations().stream()
                .filter(operation -> operation.name().equals(name))
                .findFirst();
    }

    /** Where the text has each thing that the pictures show: the operations in their order, or else the parts. */
    public Map<String, Location> sources() {
        Map<String, Location> sources = new LinkedHashMap<>();
        operations().forEach(operation -> sources.put(operation.name(), operation.source()));
        sources.putAll(parts());
        return sources;
    }

    private Map<String, Location> parts() {
        return result.flatMap(DesignResult::details).map(Details::sources).orElse(Map.of());
    }

    public Optional<Diagnostic> firstError() {
        return diagnostics.stream().filter(Diagnostic::isError).findFirst();
    }

    /** Where a location lies in the text, unless it is in another file. */
    public Optional<Span> spanOf(Location location) {
        return isHere(location) ? Optional.of(Lines.spanOf(text, location)) : Optional.empty();
    }

    private boolean isHere(Location location) {
        return location.file().equals(file.toString());
    }

    /**
     * The operations that a caret stands for: those of a pin, or those of an operator, of which unrolling makes
     * several; failing that, those of its line.
     */
    public List<String> operationsAt(int offset) {
        int caret = Math.min(offset, text.length());
        int line = 1 + Lines.breaks(text, 0, caret);
        int column = 1 + caret - Lines.startOfLine(text, caret);
        Predicate<Location> onLine = location -> isHere(location) && location.line() == line;
        List<String> exact = named(
                onLine.and(location -> location.column() <= column && column <= location.column() + location.length()));
        return exact.isEmpty() ? named(onLine) : exact;
    }

    private List<String> named(Predicate<Location> wanted) {
        Stream<String> placed = operations().stream()
                .filter(operation -> wanted.test(operation.source())
                        || operation
                                .pin()
                                .map(Placed.Pinned::location)
                                .filter(wanted)
                                .isPresent())
                .map(Placed::name);
        Map<String, Location> parts = parts();
        return Stream.concat(placed, parts.keySet().stream().filter(name -> wanted.test(parts.get(name))))
                .toList();
    }
}
