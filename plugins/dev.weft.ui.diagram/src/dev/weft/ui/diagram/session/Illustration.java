package dev.weft.ui.diagram.session;

import dev.weft.dsl.ide.mapping.MappedText;
import dev.weft.report.Illustrated;
import dev.weft.report.Sheet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A mapped text with its sheets. Make it in the background.
 *
 * @param sheetIds of the operations
 */
public record Illustration(MappedText mapped, List<Sheet> sheets, Map<String, String> sheetIds) {
    static Illustration of(MappedText mapped) {
        List<Sheet> sheets = mapped.result().map(Illustrated::sheetsOf).orElse(List.of());
        Map<String, String> sheetIds = new HashMap<>();
        for (Sheet sheet : sheets) {
            sheet.graph().ifPresent(graph -> graph.nodes().forEach(node -> sheetIds.put(node.name(), sheet.id())));
        }
        return new Illustration(mapped, sheets, sheetIds);
    }

    public Optional<Sheet> sheet(String id) {
        return sheets.stream().filter(sheet -> sheet.id().equals(id)).findFirst();
    }
}
