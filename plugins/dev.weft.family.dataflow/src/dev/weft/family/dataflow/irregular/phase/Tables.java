package dev.weft.family.dataflow.irregular.phase;

import dev.weft.family.dataflow.irregular.fabric.Address;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** What one node knows of the circuit: its gate, and the addresses of those that it exchanges values with. */
public final class Tables {
    /** The row of a node without a gate. The anchor is a consumer under this number. */
    public static final int NO_ROW = -1;

    private final int row;
    private final Map<Integer, Address> producers = new TreeMap<>();
    private final Map<Integer, Map<Integer, Address>> consumers = new TreeMap<>();

    Tables(int row) {
        this.row = row;
    }

    public int row() {
        return row;
    }

    public boolean hasGate() {
        return row != NO_ROW;
    }

    /** By net. */
    public Map<Integer, Address> producers() {
        return Collections.unmodifiableMap(producers);
    }

    /** By net, and then by the consumer's row. */
    public Map<Integer, Map<Integer, Address>> consumers() {
        return Collections.unmodifiableMap(consumers);
    }

    void setProducer(int net, Address address) {
        producers.put(net, address);
    }

    void setConsumer(int net, int consumer, Address address) {
        consumers.computeIfAbsent(net, any -> new TreeMap<>()).put(consumer, address);
    }

    /** A copy with other addresses. */
    Tables with(UnaryOperator<Address> change) {
        Tables copy = new Tables(row);
        producers.forEach((net, address) -> copy.setProducer(net, change.apply(address)));
        consumers.forEach((net, rows) ->
                rows.forEach((consumer, address) -> copy.setConsumer(net, consumer, change.apply(address))));
        return copy;
    }

    /** From a place to all its producers and consumers, if they moved as given. */
    int hopsFrom(Address place, UnaryOperator<Address> move) {
        int hops = 0;
        for (Address producer : producers.values()) {
            hops += place.hopsTo(move.apply(producer));
        }
        for (Map<Integer, Address> rows : consumers.values()) {
            for (Address consumer : rows.values()) {
                hops += place.hopsTo(move.apply(consumer));
            }
        }
        return hops;
    }
}
