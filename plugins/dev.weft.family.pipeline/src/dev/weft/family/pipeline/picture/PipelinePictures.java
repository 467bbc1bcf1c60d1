package dev.weft.family.pipeline.picture;

import dev.weft.family.pipeline.netlist.Clocks;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.model.source.Location;
import dev.weft.report.Picture;
import dev.weft.report.Sheet;
import dev.weft.report.StillSheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The pictures of a pipeline: its block diagram and, after a run, its charts of time. */
public final class PipelinePictures {
    private PipelinePictures() {}

    public static Sheet sheet(Netlist netlist, Optional<Run> run, String caption) {
        BlockDiagram diagram = new BlockDiagram(netlist, run);
        List<Picture> pictures = new ArrayList<>(
                List.of(new Picture("blocks", "Block diagram", Picture.Role.KERNEL, slot -> diagram.draw())));
        run.ifPresent(ran -> {
            long cycles = Clocks.cycles(ran.tally().end());
            int nodes = netlist.nodes().size();
            pictures.add(new Picture(
                    "overview",
                    "The whole run",
                    Picture.Role.HARDWARE,
                    slot -> TimeChart.overview(ran.trace(), cycles, nodes)));
            pictures.add(new Picture(
                    "space-time",
                    "Space-time chart",
                    Picture.Role.SCHEDULE,
                    slot -> TimeChart.closeUp(ran.trace(), cycles, nodes)));
        });
        return new StillSheet("pipeline", "Pipeline", caption, pictures, Optional.of(diagram.graph()));
    }

    /** Where the text declares what the pictures show. */
    public static Map<String, Location> sources(Netlist netlist) {
        return BlockDiagram.sources(netlist);
    }
}
