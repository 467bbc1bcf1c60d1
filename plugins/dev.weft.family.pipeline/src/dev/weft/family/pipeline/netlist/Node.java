package dev.weft.family.pipeline.netlist;

import dev.weft.family.pipeline.code.Slot;
import dev.weft.family.pipeline.code.StageCode;
import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Direction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Something that fires. */
public final class Node {
    private final String name;
    private final Location location;
    private final Timing timing;
    private final Role role;
    private final List<Edge> inputs = new ArrayList<>();
    private final List<Edge> outputs = new ArrayList<>();

    Node(String name, Location location, Timing timing, Role role) {
        this.name = name;
        this.location = location;
        this.timing = timing;
        this.role = role;
    }

    /** That of its part, its data or its link. */
    public String name() {
        return name;
    }

    public Location location() {
        return location;
    }

    public Timing timing() {
        return timing;
    }

    public Role role() {
        return role;
    }

    public List<Edge> inputs() {
        return Collections.unmodifiableList(inputs);
    }

    public List<Edge> outputs() {
        return Collections.unmodifiableList(outputs);
    }

    static void join(Edge edge) {
        edge.from().node().outputs.add(edge);
        edge.to().node().inputs.add(edge);
    }

    public Optional<StageCode> code() {
        return role instanceof Role.Stage stage ? Optional.of(stage.code()) : Optional.empty();
    }

    /** Whether it is a stage or a window, which the text declares. */
    public boolean isPart() {
        return role instanceof Role.Stage || role instanceof Role.Window;
    }

    List<Slot> ports() {
        return role instanceof Role.Window window
                ? List.of(window.input(), window.output())
                : code().map(StageCode::slots).orElse(List.of()).stream()
                        .filter(Slot::isPort)
                        .toList();
    }

    /** Whether each lane has its own of one of the stage's slots. */
    public boolean isReplicated(Slot slot) {
        return slot.direction() == Direction.IN
                ? inputs.stream()
                        .anyMatch(edge -> edge.to().isAt(slot) && edge.to().isSpread())
                : code().orElseThrow().isAssignedInLanes(slot);
    }

    public String describe() {
        if (role instanceof Role.Transfer) {
            return timing.domain().describe();
        }
        return (role instanceof Role.Source ? "the input " : role instanceof Role.Sink ? "the output " : "")
                + Wording.quote(name);
    }
}
