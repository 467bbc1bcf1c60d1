package dev.weft.family.dataflow.mesh;

import dev.weft.engine.vocabulary.SettingType;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Expression;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.List;
import java.util.Locale;

/**
 * A port as a configuration names it: {@code east}, {@code row_bus(1)}, {@code peer(0, 3)}.
 *
 * @param row with the column, the other end of a link that is named by it
 * @param lane which of several that run side by side
 */
record Port(Kind kind, int row, int col, int lane, Location location) {
    private static final String DESCRIPTION = "a port, such as `east`, `row_bus` or `peer(0, 3)`";
    private static final SettingType<Kind> KINDS = SettingType.choice(Kind.class);

    static final SettingType<Port> TYPE = new SettingType<>(DESCRIPTION, KINDS.words(), Port::read);

    /** With the step to the neighbour on that side. */
    enum Kind {
        NORTH(-1, 0),
        EAST(0, 1),
        SOUTH(1, 0),
        WEST(0, -1),
        ROW_BUS(0, 0),
        COLUMN_BUS(0, 0),
        PEER(0, 0);

        final int down;
        final int right;

        Kind(int down, int right) {
            this.down = down;
            this.right = right;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static Port read(Value value, String subject, Expression place) {
        Value.AppliedWord applied = value instanceof Value.AppliedWord given
                ? given
                : new Value.AppliedWord(
                        Values.word(value).orElseThrow(() -> Values.mismatch(DESCRIPTION, value, place)), List.of());
        Kind kind = KINDS.reader().read(applied.word(), subject, place);
        int[] numbers = applied.arguments().stream()
                .mapToInt(argument -> Values.integerIn(argument.value(), 0, Short.MAX_VALUE, "a port's number", place))
                .toArray();
        int lane = kind == Kind.PEER ? 2 : 0;
        Location location = applied.word().location();
        if (numbers.length < lane || numbers.length > lane + 1) {
            throw new ModelException(
                    location,
                    Wording.quote(kind.word()) + " takes " + (lane > 0 ? "a row, a column and perhaps" : "at most")
                            + " a lane");
        }
        return new Port(
                kind,
                lane > 0 ? numbers[0] : 0,
                lane > 0 ? numbers[1] : 0,
                numbers.length > lane ? numbers[lane] : 0,
                location);
    }

    @Override
    public String toString() {
        if (kind == Kind.PEER) {
            return "peer(" + row + ", " + col + (lane > 0 ? ", " + lane : "") + ")";
        }
        return kind.word() + (lane > 0 ? "(" + lane + ")" : "");
    }
}
