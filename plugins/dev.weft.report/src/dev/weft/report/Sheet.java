package dev.weft.report;

import dev.weft.model.source.Cancellation;
import dev.weft.report.graph.NodeGraph;
import java.util.List;
import java.util.Optional;

/** The pictures of one part of a design, such as a loop. Any thread may call; drawing can take too long for a UI. */
public interface Sheet {
    /** Unique in its design and fit for a file's name. An edit of the mapping leaves it as it is. */
    String id();

    String title();

    /** What a reader should know beside the pictures, such as what limits the mapping. */
    String caption();

    List<Picture> pictures();

    /** After how many cycles the hardware repeats itself; 0 if it has no such period. */
    int slots();

    /** The kernel, if it is a graph. */
    Optional<NodeGraph> graph();

    /** Simulates again, to record. Empty if the design has not been simulated, or this part never ran. */
    Optional<Playback> record(Cancellation cancellation);
}
