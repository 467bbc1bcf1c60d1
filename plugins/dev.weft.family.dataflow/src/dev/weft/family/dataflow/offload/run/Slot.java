package dev.weft.family.dataflow.offload.run;

import dev.weft.family.dataflow.offload.graph.Input;
import java.util.List;

/** What a station holds for one iteration. It keeps its inputs, so that it can fire again if one is corrected. */
final class Slot {
    final Iteration iteration;
    final Station station;
    /** By the node's inputs. */
    final int[] inputs;
    /** Which firing of its producer gave each input, from 1; 0 until one has come. */
    final int[] versions;

    int firings;
    long firstFired;
    boolean awaitsReplay;
    boolean isEnabled;
    /** Its latest result; for a store, the data. */
    int value;

    int flags;

    /** Of a load or store that is enabled. */
    int address;
    /** Whether the load/store queue holds it under its address. */
    boolean isQueued;
    /** Of the first load of a vector: the access that serves them all. */
    Fetch fetch;

    Slot(Iteration iteration, Station station) {
        this.iteration = iteration;
        this.station = station;
        List<Input> wanted = station.node().inputs();
        inputs = new int[wanted.size()];
        versions = new int[inputs.length];
        for (int i = 0; i < inputs.length; i++) {
            inputs[i] = wanted.get(i).isEdge()
                    ? 0
                    : iteration.registers[wanted.get(i).register()];
        }
    }

    /** Its place in program order, across iterations. */
    long order() {
        return iteration.number * iteration.slots.length + station.node().index();
    }

    int bytes() {
        return station.node().instruction().operation().bytes();
    }

    /** 0 if it has none of that role; several enable lines are joined. */
    int input(Input.Role role) {
        int joined = 0;
        for (int i = 0; i < inputs.length; i++) {
            joined |= station.node().inputs().get(i).role() == role ? inputs[i] : 0;
        }
        return joined;
    }
}
