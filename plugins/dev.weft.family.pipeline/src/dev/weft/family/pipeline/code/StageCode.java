package dev.weft.family.pipeline.code;

import dev.weft.engine.family.Component;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Storage;
import dev.weft.kernel.tree.Trees;
import dev.weft.kernel.typing.BodyTyper;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** The typed blocks of a stage, or of the architecture, as one lane runs them. Constants are folded. */
public final class StageCode {
    private final Component part;
    private final OptionalInt lanes;
    private final List<Slot> slots;
    private final List<Site> sites = new ArrayList<>();
    private final Map<Phase, List<Stmt>> blocks = new EnumMap<>(Phase.class);
    private final Map<Phase, Uses> uses = new EnumMap<>(Phase.class);
    private final Set<Storage> assignedInLanes = new HashSet<>();
    private final Set<String> labels = new HashSet<>();
    private final List<Site.Request> requests = new ArrayList<>();

    /**
     * Types and checks the code.
     *
     * @param outer the slots of the architecture around a stage
     */
    public StageCode(Component part, List<Slot> slots, List<Slot> outer, OptionalInt lanes) {
        this.part = part;
        this.slots = slots;
        this.lanes = lanes;
        slots.forEach(slot -> labels.add(slot.name()));
        Diagnostics errors = new Diagnostics();
        part.behaviours().forEach(behaviour -> errors.attempt(() -> type(behaviour, outer)));
        errors.throwIfErrors();
        for (Phase phase : Phase.values()) {
            uses.put(phase, Uses.of(block(phase)));
            Trees.forEachExpression(block(phase), expression -> {
                if (expression instanceof Expr.Supplied call && site(call) instanceof Site.Request request) {
                    requests.add(request);
                }
            });
        }
        Stream.concat(slots.stream(), outer.stream()).forEach(this::checkControl);
        slots.stream().filter(this::isAssignedInLanes).forEach(this::requireOnlyInLanes);
    }

    private void type(Component.Behaviour behaviour, List<Slot> outer) {
        Phase phase = Phase.valueOf(behaviour.role().toUpperCase(Locale.ROOT));
        BodyTyper typer = new BodyTyper(behaviour.body(), behaviour.environment(), new SiteBinder(phase, slots, sites));
        outer.forEach(slot -> typer.declareOuter(slot.declaration(), slot.direction(), slot.storage()));
        slots.forEach(slot -> typer.declare(slot.declaration(), slot.direction(), slot.storage()));
        List<Stmt> body = typer.type().body();
        Trees.forEachStatement(body, statement -> labels.add(statement.tag().stem()));
        // Before folding, so that the type of a port does not depend on which branches are left.
        if (lanes.isPresent() && phase.runsInEachLane()) {
            assignedInLanes.addAll(Uses.of(body).assigned().keySet());
        }
        blocks.put(phase, new Folding().block(body));
    }

    private void checkControl(Slot slot) {
        Location assignment = uses(Phase.CONTROL).assigned().get(slot.storage());
        if (assignment != null) {
            throw new ModelException(
                    assignment,
                    "`control` may run several times in a cycle, so it cannot assign " + Wording.quote(slot.name())
                            + "; do that in `fire` or `advance`");
        }
    }

    /** Requires that the blocks which run once do not name something that each lane has. */
    public void requireOnlyInLanes(Slot slot) {
        for (Phase phase : List.of(Phase.CONTROL, Phase.ADVANCE)) {
            Location use = uses(phase).named().get(slot.storage());
            if (use != null) {
                throw new ModelException(
                        use,
                        "each lane has its own " + Wording.quote(slot.name()) + ", but " + Wording.quote(phase.word())
                                + " runs once for all of them");
            }
        }
    }

    public Component part() {
        return part;
    }

    /** Empty for a stage that is not replicated, whose ports have no dimension for lanes. */
    public OptionalInt lanes() {
        return lanes;
    }

    /** Its own. */
    public List<Slot> slots() {
        return slots;
    }

    public List<Stmt> block(Phase phase) {
        return blocks.getOrDefault(phase, List.of());
    }

    /** Those of its statements and the names of its slots, on branches that constants rule out too. */
    public Set<String> labels() {
        return Collections.unmodifiableSet(labels);
    }

    public Uses uses(Phase phase) {
        return uses.get(phase);
    }

    public Site site(Expr.Supplied call) {
        return sites.get(call.site());
    }

    /** Whether each lane has its own, for an output or a variable. For an input, the stream decides. */
    public boolean isAssignedInLanes(Slot slot) {
        return assignedInLanes.contains(slot.storage());
    }

    public boolean calls(Intrinsic intrinsic) {
        return requests.stream().anyMatch(request -> request.intrinsic() == intrinsic);
    }

    public boolean calls(Intrinsic intrinsic, String port) {
        return requests.stream()
                .anyMatch(request -> request.intrinsic() == intrinsic
                        && request.port().orElseThrow().name().equals(port));
    }

    /** Whether a firing can change a place. */
    public boolean assigns(Storage storage) {
        return uses(Phase.FIRE).assigned().containsKey(storage)
                || uses(Phase.ADVANCE).assigned().containsKey(storage);
    }

    /** Whether a firing can read or change a place. */
    public boolean accesses(Storage storage) {
        return uses(Phase.FIRE).named().containsKey(storage)
                || uses(Phase.ADVANCE).named().containsKey(storage);
    }
}
