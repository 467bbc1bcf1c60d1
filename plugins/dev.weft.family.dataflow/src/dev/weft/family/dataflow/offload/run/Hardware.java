package dev.weft.family.dataflow.offload.run;

import dev.weft.family.dataflow.offload.place.Backend;

/**
 * An array as it runs, beyond what its placer knows.
 *
 * @param bufferDepth the words that can wait at each input of a PE, beside that in the producer's output buffer
 * @param window the most iterations that a pipelined copy holds at once
 * @param laneWords the new words that a lane accepts in a cycle
 */
public record Hardware(Backend backend, Ports ports, int bufferDepth, int window, int laneWords, boolean prefetches) {
    /**
     * The way from the load/store entries to memory.
     *
     * @param count the accesses that can start in a cycle
     * @param forwardLatency of a load whose data is in the array already
     * @param cacheLines 0 if every access hits
     */
    public record Ports(int count, int latency, int forwardLatency, int cacheLines, int lineBytes, int missLatency) {}
}
