package dev.weft.family.dataflow.launch.compile;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Trees;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Joins segments. It knows the value of each variable, and hands on those that differ where ways meet. */
final class Ways {
    private static final int MOST_SEGMENTS = 65_536;

    private final Nodes nodes;
    private final Accesses accesses;
    private final List<Segment> segments = new ArrayList<>();
    private Map<Scalar, Node> values = new HashMap<>();

    /** A segment, with the variables that are given to it. */
    record Target(Segment segment, Map<Scalar, Node.Merge> merges) {}

    Ways(Nodes nodes, Accesses accesses) {
        this.nodes = nodes;
        this.accesses = accesses;
    }

    List<Segment> segments() {
        return segments;
    }

    Node read(Scalar variable) {
        Node value = values.get(variable);
        return value != null ? value : nodes.constant(variable.element().raw(), 0);
    }

    void write(Scalar variable, Node value) {
        values.put(variable, value);
    }

    /** The variables as they are now, to return to. */
    Map<Scalar, Node> snapshot() {
        return new HashMap<>(values);
    }

    void restore(Map<Scalar, Node> snapshot) {
        values = new HashMap<>(snapshot);
    }

    /** In a scope of its own. */
    Target inside(String role, Location location, Set<Scalar> variables) {
        return target(new Segment(new Object(), role, location), variables);
    }

    /** In the present scope. */
    Target after(String role, Location location, Set<Scalar> variables) {
        return target(new Segment(nodes.segment().scope, "after " + role, location), variables);
    }

    private static Target target(Segment segment, Set<Scalar> variables) {
        Map<Scalar, Node.Merge> merges = new LinkedHashMap<>();
        variables.forEach(variable -> merges.put(variable, new Node.Merge(segment)));
        return new Target(segment, merges);
    }

    void begin(Target target) {
        if (segments.size() == MOST_SEGMENTS) {
            throw new ModelException(
                    target.segment().location, "the kernel has more than " + MOST_SEGMENTS + " HyperOps; unroll less");
        }
        segments.add(target.segment());
        nodes.begin(target.segment());
        accesses.forget();
        target.merges()
                .forEach((variable, merge) -> write(
                        variable,
                        nodes.add(
                                new Node.Get(merge),
                                List.of(),
                                null,
                                variable.element().raw())));
    }

    /** Makes an instance of a target, which is discarded unless the predicate suits it. */
    void offer(Target target, Hint hint, Node predicate) {
        transfer(target, hint, predicate, null);
    }

    /** Goes on at a target, if a guard holds or is null. */
    void jump(Target target, Hint hint, Node.Guard guard) {
        boolean isKnown = guard != null && guard.condition().isConstant();
        if (!isKnown || guard.condition().is(0) != guard.when()) {
            transfer(target, hint, nodes.constant(ScalarType.BOOL, 1), isKnown ? null : guard);
        }
    }

    void halt() {
        jump(new Target(null, Map.of()), Hint.SAME, null);
    }

    private void transfer(Target target, Hint hint, Node predicate, Node.Guard guard) {
        Hint ofValues = hint == Hint.RETURN ? Hint.LEAVE : hint;
        target.merges()
                .forEach((variable, merge) -> merge.puts.add(
                        nodes.add(new Node.Put(merge, ofValues), List.of(read(variable)), guard, ScalarType.BOOL)));
        nodes.add(new Node.Signal(target.segment(), hint), List.of(predicate), guard, ScalarType.BOOL);
    }

    /** The variables that some statements may set, in the order of the source. */
    static Set<Scalar> assignedIn(List<Stmt> statements) {
        Set<Scalar> assigned = new LinkedHashSet<>();
        Trees.forEachStatement(statements, statement -> {
            if (statement instanceof Stmt.Assign assign) {
                assigned.add(assign.variable());
            }
        });
        return assigned;
    }
}
