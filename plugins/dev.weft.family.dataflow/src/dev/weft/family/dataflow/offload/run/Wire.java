package dev.weft.family.dataflow.offload.run;

import dev.weft.family.dataflow.offload.place.Transport;
import java.util.List;

/**
 * An edge of the graph between two stations.
 *
 * @param input which of the target's it ends at
 * @param legs empty if it shares no lane
 */
record Wire(Station target, int input, boolean isData, int latency, List<Transport.Leg> legs) {}
