package dev.weft.model.value;

import dev.weft.model.scope.Scopes;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;

/** Takes values as what a place needs, or says there why that cannot be. */
public final class Values {
    private Values() {}

    public static BigInteger integer(Value value, EObject place) {
        if (value instanceof Value.Int number) {
            return number.value();
        }
        throw mismatch("an integer", value, place);
    }

    /** An integer within bounds. The subject starts the message: "a row", "`registers`". */
    public static int integerIn(Value value, int least, int most, String subject, EObject place) {
        BigInteger number = integer(value, place);
        if (number.compareTo(BigInteger.valueOf(least)) < 0 || number.compareTo(BigInteger.valueOf(most)) > 0) {
            throw new ModelException(
                    Sources.span(place), subject + " must be from " + least + " to " + most + ", but is " + number);
        }
        return number.intValue();
    }

    public static double real(Value value, EObject place) {
        if (value instanceof Value.Int number) {
            return number.value().doubleValue();
        }
        if (value instanceof Value.Real number) {
            return number.value();
        }
        if (value instanceof Value.Measured number) {
            return number.value();
        }
        throw mismatch("a plain number", value, place);
    }

    /** As in C, an integer is true unless it is 0. */
    public static boolean truth(Value value, EObject place) {
        if (value instanceof Value.Bool bool) {
            return bool.value();
        }
        if (value instanceof Value.Int number) {
            return number.value().signum() != 0;
        }
        throw mismatch("true or false", value, place);
    }

    public static List<Value> items(Value value, EObject place) {
        if (value instanceof Value.Items items) {
            return items.elements();
        }
        throw mismatch("a list or a range", value, place);
    }

    /** A declaration that happens to share its name with a family's word does not take that word away. */
    public static Optional<Value.Word> word(Value value) {
        if (value instanceof Value.Instance instance && instance.arguments().isEmpty()) {
            return Optional.of(new Value.Word(instance.declaration().getName(), instance.location()));
        }
        return value instanceof Value.Word word ? Optional.of(word) : Optional.empty();
    }

    /** The error for a value of the wrong kind. A stray word is most likely a misspelt name. */
    public static ModelException mismatch(String wanted, Value found, EObject place) {
        if (found instanceof Value.Word word) {
            return unknownName(word, place, List.of());
        }
        if (found instanceof Value.AppliedWord applied) {
            String name = applied.word().name();
            return new ModelException(
                    applied.word().location(),
                    "unknown function " + Wording.quote(name) + Wording.didYouMean(name, BuiltIns.NAMES));
        }
        return new ModelException(Sources.span(place), "expected " + wanted + ", but found " + describe(found));
    }

    public static ModelException unknownName(Value.Word word, EObject place, Collection<String> otherNames) {
        List<String> known = new ArrayList<>(Scopes.visibleAt(place).keySet());
        known.addAll(otherNames);
        return new ModelException(
                word.location(), "unknown name " + Wording.quote(word) + Wording.didYouMean(word.name(), known));
    }

    /** A value as it would be written, with no list cut short. */
    public static String inFull(Value value) {
        if (value instanceof Value.Items list) {
            return list.elements().stream().map(Values::inFull).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Value.Entry entry) {
            return entry.key() + " = " + inFull(entry.value());
        } else if (value instanceof Value.AppliedWord applied) {
            return applied.word() + inFull(applied.arguments());
        } else if (value instanceof Value.Instance instance
                && !instance.arguments().isEmpty()) {
            return instance.declaration().getName() + inFull(instance.arguments());
        }
        return value.toString();
    }

    private static String inFull(List<Actual> arguments) {
        return arguments.stream()
                .map(actual -> actual.name().map(name -> name + " = ").orElse("") + inFull(actual.value()))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    /** A value with what kind it is: "a frequency, 200 MHz". */
    public static String describe(Value value) {
        if (value instanceof Value.Quantity quantity) {
            return quantity.dimension().describe() + ", " + value;
        }
        if (value instanceof Value.Instance instance) {
            return "the " + instance.declaration().eClass().getName().toLowerCase(Locale.ROOT) + " "
                    + Wording.quote(instance.declaration().getName());
        }
        if (value instanceof Value.Items) {
            return "the list " + value;
        }
        return value instanceof Value.Int || value instanceof Value.Real ? "the number " + value : Wording.quote(value);
    }
}
