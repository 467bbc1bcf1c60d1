package dev.weft.family.pipeline.netlist;

import dev.weft.family.pipeline.code.Slot;
import dev.weft.family.pipeline.code.StageCode;
import dev.weft.family.pipeline.words.StageWords;
import dev.weft.kernel.data.DataType;
import java.util.Optional;

/** What a node does. */
public sealed interface Role {
    /** Runs code. */
    record Stage(StageCode code, Optional<Integer> firings) implements Role {}

    /** Sends the neighbourhood of each pixel. */
    record Window(Slot input, Slot output, int width, int height, StageWords.Border border) implements Role {
        public int rows() {
            return output.type().shape().get(0);
        }

        public int columns() {
            return output.type().shape().get(1);
        }

        /** The pixels that must follow one before its neighbourhood is complete. */
        public long lag() {
            return (long) (rows() / 2) * width + columns() / 2;
        }
    }

    /** Streams an input of the design. */
    record Source(Extent extent) implements Role {}

    /** Fills an output of the design. */
    record Sink(Extent extent) implements Role {}

    /** Takes a stream across a link. */
    record Transfer(DataType token, double bits) implements Role {}

    /**
     * The part of the design's data that one frame streams.
     *
     * @param offset its first element
     */
    record Extent(Slot data, int offset, int tokens) {}
}
