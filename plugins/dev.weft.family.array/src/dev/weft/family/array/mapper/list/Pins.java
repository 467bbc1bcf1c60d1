package dev.weft.family.array.mapper.list;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Optional;

/** The pins of one loop by operation. */
final class Pins {
    private final MappingProblem problem;
    private final Pin[] byOperation;

    /** A pin that one order of the operations cannot keep, though another may. */
    static final class Missed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Missed(ModelException error) {
            super(error);
        }

        ModelException error() {
            return (ModelException) getCause();
        }
    }

    Pins(MappingProblem problem) {
        this.problem = problem;
        byOperation = new Pin[problem.graph().size()];
        problem.pins().forEach(pin -> byOperation[pin.operation()] = pin);
    }

    Optional<Pin> of(int operation) {
        return Optional.ofNullable(byOperation[operation]);
    }

    boolean isTimed(int operation) {
        return byOperation[operation] != null && byOperation[operation].time().isPresent();
    }

    int time(int operation) {
        return byOperation[operation].time().orElseThrow();
    }

    /** Books the slots of those with a time, before anything else can take them. */
    void reserve(Timetable table) {
        Fabric fabric = problem.fabric();
        for (Pin pin : problem.pins()) {
            if (pin.time().isEmpty()) {
                continue;
            }
            int time = pin.time().getAsInt();
            Operation operation = problem.graph().operation(pin.operation());
            if (time >= fabric.contexts()) {
                throw error(pin.operation(), "an iteration must end within the " + fabric.contexts() + " `contexts`");
            }
            if (!table.admits(operation, pin.pe(), time)) {
                throw error(
                        pin.operation(),
                        table.exhausted(operation, pin.pe(), time)
                                .map(demand -> "other pinned operations take " + demand.pool())
                                .orElse("another pinned operation keeps " + fabric.describe(pin.pe()) + " busy"));
            }
            table.occupy(pin.operation(), pin.pe(), time);
        }
    }

    Missed missed(int operation, String cause) {
        return new Missed(error(operation, cause));
    }

    private ModelException error(int operation, String cause) {
        return new ModelException(
                byOperation[operation].location(),
                "the list scheduler cannot issue "
                        + Wording.quote(problem.graph().operation(operation).name()) + " at time " + time(operation)
                        + ": " + cause + "; change or remove the pin's `time`");
    }
}
