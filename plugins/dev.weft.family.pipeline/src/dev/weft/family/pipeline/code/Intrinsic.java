package dev.weft.family.pipeline.code;

import dev.weft.kernel.data.ScalarType;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The calls that the code of a stage may make. */
public enum Intrinsic {
    SKIP(Argument.PORT, null, "This firing does without a port.", Phase.CONTROL, Phase.FIRE, Phase.ADVANCE),
    KEEP(Argument.INPUT, null, "The token stays for the next firing.", Phase.CONTROL, Phase.FIRE, Phase.ADVANCE),
    HAS(Argument.INPUT, ScalarType.BOOL, "Whether an input has a token.", Phase.CONTROL, Phase.FIRE, Phase.ADVANCE),
    ROOM(Argument.OUTPUT, ScalarType.BOOL, "Whether an output has room.", Phase.CONTROL, Phase.FIRE, Phase.ADVANCE),
    WAIT(Argument.NONE, null, "The stage does not fire in this cycle.", Phase.CONTROL),
    FINISH(Argument.NONE, null, "The stage fires no more.", Phase.CONTROL, Phase.FIRE, Phase.ADVANCE),
    BUSY(Argument.NUMBER, null, "This firing takes so many more cycles.", Phase.FIRE, Phase.ADVANCE),
    LANE(Argument.NONE, ScalarType.I32, "The lane's number, from 0.", Phase.BEFORE, Phase.FIRE, Phase.AFTER),
    NOW(Argument.NONE, ScalarType.I64, "The cycle of the stage's clock.", Phase.FIRE, Phase.ADVANCE),
    MARK(Argument.NUMBER, null, "The lane does useful work, with this label in the space-time chart.", Phase.FIRE);

    private final Argument argument;
    private final ScalarType result;
    private final String help;
    private final List<Phase> phases;

    /** What a call takes. */
    enum Argument {
        NONE("no argument"),
        NUMBER("a number"),
        INPUT("an input of its stage"),
        OUTPUT("an output of its stage"),
        PORT("a port of its stage");

        private final String description;

        Argument(String description) {
            this.description = description;
        }

        @Override
        public String toString() {
            return description;
        }
    }

    Intrinsic(Argument argument, ScalarType result, String help, Phase... phases) {
        this.argument = argument;
        this.result = result;
        this.help = help;
        this.phases = List.of(phases);
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String help() {
        return help;
    }

    Argument argument() {
        return argument;
    }

    Optional<ScalarType> result() {
        return Optional.ofNullable(result);
    }

    List<Phase> phases() {
        return phases;
    }
}
