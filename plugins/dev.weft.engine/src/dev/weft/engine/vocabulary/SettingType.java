package dev.weft.engine.vocabulary;

import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.value.Unit;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The values that a setting takes.
 *
 * @param description for help texts: "an integer from 0 to 64"
 * @param words the family's words that may stand in a value
 * @param takesNames whether a value names parts or data of the design
 */
public record SettingType<T>(String description, List<String> words, boolean takesNames, Reader<T> reader) {
    private static final double LARGEST_AMOUNT = 1e18;

    public SettingType(String description, List<String> words, Reader<T> reader) {
        this(description, words, false, reader);
    }

    /** Takes an evaluated expression as a setting's value. */
    @FunctionalInterface
    public interface Reader<T> {
        /** The subject is the setting's name, quoted. */
        T read(Value value, String subject, Expression place);
    }

    public static SettingType<Integer> integer(int least, int most) {
        return new SettingType<>(
                "an integer from " + least + " to " + most,
                List.of(),
                (value, subject, place) -> Values.integerIn(value, least, most, subject, place));
    }

    public static SettingType<Boolean> bool() {
        return new SettingType<>("true or false", List.of(), (value, subject, place) -> {
            if (value instanceof Value.Bool flag) {
                return flag.value();
            }
            throw Values.mismatch("true or false", value, place);
        });
    }

    /** A positive quantity, read in a given unit. */
    public static SettingType<Double> quantity(String symbol) {
        Unit unit = Unit.named(symbol).orElseThrow();
        String description = unit.dimension().describe() + ", such as `2 " + symbol + "`";
        return new SettingType<>(description, List.of(), (value, subject, place) -> {
            if (!(value instanceof Value.Quantity quantity)
                    || !quantity.dimension().equals(unit.dimension())) {
                throw Values.mismatch(description, value, place);
            }
            if (quantity.amount().signum() <= 0) {
                throw new ModelException(Sources.span(place), subject + " must be above 0");
            }
            return quantity.in(unit);
        });
    }

    /** A quantity that may be 0, as a cost that is left out on purpose. It is low enough that no total overflows. */
    public static SettingType<Double> amount(Unit unit, String description) {
        return new SettingType<>(description, List.of(), (value, subject, place) -> {
            if (!(value instanceof Value.Quantity quantity)
                    || !quantity.dimension().equals(unit.dimension())) {
                throw Values.mismatch(description, value, place);
            }
            double amount = quantity.in(unit);
            if (amount < 0 || amount > LARGEST_AMOUNT) {
                throw new ModelException(
                        Sources.span(place), subject + (amount < 0 ? " cannot be negative" : " is too large"));
            }
            return amount;
        });
    }

    public static SettingType<Double> amount(String symbol) {
        Unit unit = Unit.named(symbol).orElseThrow();
        return amount(unit, unit.dimension().describe() + ", such as `2 " + symbol + "`");
    }

    /** A string, or program text for the family to parse. */
    public static SettingType<Value.Text> text() {
        return new SettingType<>("text in quotes", List.of(), (value, subject, place) -> {
            if (value instanceof Value.Text text) {
                return text;
            }
            throw Values.mismatch("text in quotes", value, place);
        });
    }

    /** The name of something in the design, such as a part. It may be quoted. */
    public static SettingType<Value.Word> name(String description) {
        return new SettingType<>(
                description,
                List.of(),
                true,
                (value, subject, place) -> value instanceof Value.Text text
                        ? new Value.Word(text.value(), text.location())
                        : Values.word(value).orElseThrow(() -> Values.mismatch(description, value, place)));
    }

    /** A kernel with its arguments, which {@code Task.kernels} elaborates. */
    public static SettingType<Value.Instance> kernel() {
        return new SettingType<>("a kernel", List.of(), (value, subject, place) -> {
            if (value instanceof Value.Instance instance && instance.declaration() instanceof Kernel) {
                return instance;
            }
            throw Values.mismatch("a kernel", value, place);
        });
    }

    /** A plain number, whole or not. */
    public static SettingType<Double> number(double least, double most) {
        String range = "from " + plain(least) + " to " + plain(most);
        return new SettingType<>("a number " + range, List.of(), (value, subject, place) -> {
            double number = Values.real(value, place);
            if (number >= least && number <= most) {
                return number;
            }
            throw new ModelException(Sources.span(place), subject + " must be " + range + ", but is " + value);
        });
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** One constant of an enum, written in lower case. */
    public static <E extends Enum<E>> SettingType<E> choice(Class<E> choices) {
        List<String> words = Arrays.stream(choices.getEnumConstants())
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        return word(words, "one of " + String.join(", ", words))
                .map(word -> choices.getEnumConstants()[words.indexOf(word)]);
    }

    /** One of some words. */
    public static SettingType<String> word(List<String> words, String description) {
        return new SettingType<>(description, words, (value, subject, place) -> {
            Value.Word word = Values.word(value).orElseThrow(() -> Values.mismatch(description, value, place));
            if (!words.contains(word.name())) {
                throw new ModelException(
                        word.location(),
                        subject + " does not take " + Wording.quote(word) + Wording.hint(word.name(), words));
            }
            return word.name();
        });
    }

    /** A list of this type's values. Lists inside it are flattened, so that one can be built from another. */
    public SettingType<List<T>> list() {
        return new SettingType<>("a list, each element " + description, words, takesNames, (value, subject, place) -> {
            List<T> elements = new ArrayList<>();
            flatten(value, place, element -> elements.add(reader.read(element, subject, place)), new int[1]);
            return List.copyOf(elements);
        });
    }

    private static void flatten(Value value, Expression place, Consumer<Value> sink, int[] count) {
        if (++count[0] > Short.MAX_VALUE) {
            throw new ModelException(
                    Sources.span(place), "a setting's list has at most " + Short.MAX_VALUE + " elements");
        }
        if (value instanceof Value.Items list) {
            list.elements().forEach(element -> flatten(element, place, sink, count));
        } else {
            sink.accept(value);
        }
    }

    /** A list of {@code key = value} pairs whose keys are of this type. */
    public <V> SettingType<Map<T, V>> table(SettingType<V> values) {
        String pair = "`key = value`, with the key " + description + " and the value " + values.description;
        SettingType<Map.Entry<T, V>> entries = new SettingType<>(pair, words, (value, subject, place) -> {
            if (value instanceof Value.Entry entry) {
                return Map.entry(
                        reader.read(entry.key(), subject, place),
                        values.reader.read(entry.value(), Wording.quote(entry.key()), place));
            }
            throw new ModelException(
                    Sources.span(place),
                    subject + " takes pairs such as "
                            + Wording.quote("[" + (words.isEmpty() ? "name" : words.get(0)) + " = 2]"));
        });
        return entries.list().map(list -> list.stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (old, latest) -> latest)));
    }

    public <R> SettingType<R> map(Function<T, R> conversion) {
        return new SettingType<>(
                description,
                words,
                takesNames,
                (value, subject, place) -> conversion.apply(reader.read(value, subject, place)));
    }
}
