package dev.weft.family.network.traffic;

import dev.weft.engine.result.Findings;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.interconnect.Packet;

/** Sums over packets that have arrived. */
final class Tally {
    private long packets;
    private long flits;
    private long latency;
    private long longest;
    private long hops;

    void add(Packet packet, long now) {
        packets++;
        flits += packet.flits();
        latency += now - packet.created();
        longest = Math.max(longest, now - packet.created());
        hops += packet.hops();
    }

    Tally add(Tally other) {
        packets += other.packets;
        flits += other.flits;
        latency += other.latency;
        longest = Math.max(longest, other.longest);
        hops += other.hops;
        return this;
    }

    long packets() {
        return packets;
    }

    /** NaN if there is no packet. */
    double meanLatency() {
        return (double) latency / packets;
    }

    /** By how much its latencies exceed a mean, in all. */
    double excessOver(double mean) {
        return latency - mean * packets;
    }

    void reportLatency(Findings findings) {
        if (packets > 0) {
            findings.put(NetworkVocabulary.LATENCY, meanLatency());
            findings.put(TrafficWords.MAX_LATENCY, longest);
            findings.put(TrafficWords.HOPS, (double) hops / packets);
        }
    }

    void reportThroughput(Findings findings, int terminals, long cycles) {
        double slots = (double) terminals * Math.max(1, cycles);
        findings.put(TrafficWords.THROUGHPUT, flits / slots);
        findings.put(TrafficWords.PACKET_THROUGHPUT, packets / slots);
    }
}
