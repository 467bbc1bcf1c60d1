package dev.weft.family.network.picture;

import dev.weft.model.source.Cancellation;
import dev.weft.report.Picture;
import dev.weft.report.Playback;
import dev.weft.report.Sheet;
import dev.weft.report.graph.NodeGraph;
import java.util.List;
import java.util.Optional;

/** Pictures that have no time slots and no playback. */
public record StillSheet(String id, String title, String caption, List<Picture> pictures, Optional<NodeGraph> graph)
        implements Sheet {
    /** The sheet of a network alone. */
    public static StillSheet of(String caption, NetworkDrawing drawing) {
        return new StillSheet("network", "Network", caption, List.of(drawing.picture()), Optional.empty());
    }

    @Override
    public int slots() {
        return 0;
    }

    @Override
    public Optional<Playback> record(Cancellation cancellation) {
        return Optional.empty();
    }
}
