package dev.weft.family.dataflow.launch.compile;

import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.List;

/** Straight-line code between two changes of control. It becomes a chain of HyperOps. */
final class Segment {
    /** Is the same for segments that run equally often, in the same instances. */
    final Object scope;

    final String role;
    final Location location;
    final List<Node> nodes = new ArrayList<>();
    /** The variables that come as inputs, by slot. */
    final List<Node> inputs = new ArrayList<>();
    /** The signals, which come after all else. */
    final List<Node> exits = new ArrayList<>();

    boolean runsWhen = true;
    boolean isFunction;

    Segment(Object scope, String role, Location location) {
        this.scope = scope;
        this.role = role;
        this.location = location;
    }
}
