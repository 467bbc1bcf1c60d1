package dev.weft.engine.study;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.Map;
import java.util.OptionalDouble;

/** An objective, a constraint or an estimate: something that is computed for one design at a time. */
public interface Formula {
    /** As it was written. */
    String text();

    /** The metrics, data or columns that it reads, each with a place where it does. */
    Map<String, Location> reads();

    Location location();

    /**
     * Its value for one design.
     *
     * @throws dev.weft.model.source.ModelException if it has none
     */
    Value evaluate(Map<String, Value> parameters, Map<String, Value> results);

    /** Its value as a finite number. A quantity is in base units, and true is 1. */
    default double number(Map<String, Value> parameters, Map<String, Value> results) {
        Value value = evaluate(parameters, results);
        OptionalDouble number = numberOf(value);
        if (number.isEmpty() || !Double.isFinite(number.getAsDouble())) {
            throw new ModelException(
                    location(), Wording.quote(text()) + " must be a finite number, but is " + Values.describe(value));
        }
        return number.getAsDouble();
    }

    default boolean holds(Map<String, Value> parameters, Map<String, Value> results) {
        return number(parameters, results) != 0;
    }

    static OptionalDouble numberOf(Value value) {
        if (value instanceof Value.Quantity quantity) {
            return OptionalDouble.of(quantity.amount().doubleValue());
        } else if (value instanceof Value.Bool bool) {
            return OptionalDouble.of(bool.value() ? 1 : 0);
        } else if (value instanceof Value.Int || value instanceof Value.Real || value instanceof Value.Measured) {
            return OptionalDouble.of(Values.real(value, null));
        }
        return OptionalDouble.empty();
    }

    /** One metric or column, whatever characters its name has. */
    record Plain(String text, Location location) implements Formula {
        @Override
        public Map<String, Location> reads() {
            return Map.of(text, location);
        }

        @Override
        public Value evaluate(Map<String, Value> parameters, Map<String, Value> results) {
            Value value = parameters.getOrDefault(text, results.get(text));
            if (value == null) {
                throw new ModelException(location, Wording.quote(text) + " has no value for this design");
            }
            return value;
        }
    }
}
