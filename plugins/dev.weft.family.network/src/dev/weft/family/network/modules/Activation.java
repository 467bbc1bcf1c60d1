package dev.weft.family.network.modules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One run of a module, from the scheduler's choice to its end. */
final class Activation {
    private final Instance instance;
    private final Optional<Port> trigger;
    private final List<Port> listed;
    private final long readySince;
    private final Map<Port, Contents> inputs = new LinkedHashMap<>();

    Activation(Instance instance, Optional<Port> trigger, List<Port> listed, long readySince) {
        this.instance = instance;
        this.trigger = trigger;
        this.listed = listed;
        this.readySince = readySince;
    }

    Instance instance() {
        return instance;
    }

    Optional<Port> trigger() {
        return trigger;
    }

    /** The ports to fetch before it starts, its state among them. */
    List<Port> listed() {
        return listed;
    }

    long readySince() {
        return readySince;
    }

    /** The values that have reached its tile. */
    Map<Port, Contents> inputs() {
        return inputs;
    }
}
