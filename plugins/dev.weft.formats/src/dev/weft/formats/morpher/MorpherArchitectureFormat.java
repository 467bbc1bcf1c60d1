package dev.weft.formats.morpher;

import dev.weft.engine.format.SourceFormat;
import dev.weft.engine.format.Spelling;
import dev.weft.engine.format.Translation;
import dev.weft.engine.format.text.SourceText;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Translates one of Morpher's JSON architectures into an {@code architecture} that is named after its file. */
public final class MorpherArchitectureFormat implements SourceFormat {
    @Override
    public List<String> extensions() {
        return List.of("json");
    }

    @Override
    public Translation translate(Path file, Diagnostics warnings) throws IOException {
        JsonValue document = JsonParser.parse(new SourceText(file.toString(), TextFiles.read(file)));
        if (!document.has("ARCH")) {
            throw document.fault("this is not a Morpher architecture: it has no \"ARCH\"");
        }
        JsonValue modules = document.required("ARCH");
        JsonValue top = modules.required("CGRA");
        PeGrid grid = new PeGrid(top, modules, warnings);
        Map<String, PeKind> kinds = new LinkedHashMap<>();
        for (Instance pe : grid.pes().values()) {
            kinds.computeIfAbsent(pe.type(), any -> PeKind.of(pe, modules, grid, warnings));
        }
        return new ArchitectureText(grid, List.copyOf(kinds.values()), top.location(), warnings)
                .write(Spelling.stem(file));
    }
}
