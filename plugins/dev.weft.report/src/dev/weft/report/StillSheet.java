package dev.weft.report;

import dev.weft.model.source.Cancellation;
import dev.weft.report.graph.NodeGraph;
import java.util.List;
import java.util.Optional;

/** Pictures that have no time slots and no playback. */
public record StillSheet(String id, String title, String caption, List<Picture> pictures, Optional<NodeGraph> graph)
        implements Sheet {
    @Override
    public int slots() {
        return 0;
    }

    @Override
    public Optional<Playback> record(Cancellation cancellation) {
        return Optional.empty();
    }
}
