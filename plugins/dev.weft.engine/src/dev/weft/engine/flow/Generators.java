package dev.weft.engine.flow;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Sources;
import dev.weft.model.syntax.Expression;
import dev.weft.model.value.Actual;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;

/** The data that a design makes up. It depends only on the input's position and the arguments. */
final class Generators {
    static final List<String> NAMES = List.of("random", "fill");

    private Generators() {}

    static Tensor generate(int position, DataType type, String generator, List<Actual> arguments, Expression place) {
        List<Value> plain = arguments.stream()
                .filter(argument -> argument.name().isEmpty())
                .map(Actual::value)
                .toList();
        List<Actual> named = arguments.stream()
                .filter(argument -> argument.name().isPresent())
                .toList();
        if (generator.equals("fill")) {
            if (plain.size() != 1 || !named.isEmpty()) {
                throw Sources.error(place, "`fill` takes one value");
            }
            long value = Numbers.encode(type.element(), plain.get(0), place);
            return filled(type, () -> value);
        }
        if (plain.size() != 0 && plain.size() != 2
                || named.size() > 1
                || named.stream().anyMatch(argument -> !argument.name().get().equals("seed"))) {
            throw Sources.error(
                    place, "`random` takes a least and a greatest value, or neither, and perhaps `seed = N`");
        }
        long seed = named.isEmpty()
                ? 0
                : Values.integer(named.get(0).value(), place).longValue();
        if (plain.isEmpty()) {
            return random(position, type, seed);
        }
        if (Values.real(plain.get(0), place) > Values.real(plain.get(1), place)) {
            throw Sources.error(place, "the least value of `random` is above the greatest");
        }
        return between(
                position,
                type,
                seed,
                Numbers.encode(type.element(), plain.get(0), place),
                Numbers.encode(type.element(), plain.get(1), place));
    }

    /** Any value of an integer or fixed-point type, and floating-point numbers from -1 to 1. */
    static Tensor random(int position, DataType type, long seed) {
        ScalarType element = type.element();
        return element.isFloat()
                ? between(position, type, seed, element.fromReal(-1), element.fromReal(1))
                : between(
                        position,
                        type,
                        seed,
                        element.least().longValue(),
                        element.greatest().longValue());
    }

    /** {@link Random} is the one generator whose sequence Java promises to keep. */
    private static Tensor between(int position, DataType type, long seed, long least, long greatest) {
        Random random = new Random((position + 1 + (seed << Integer.SIZE)) * 0x9E3779B97F4A7C15L >>> Short.SIZE);
        ScalarType element = type.element();
        if (element.isFloat()) {
            return filled(type, () -> {
                double share = random.nextDouble();
                return element.fromReal(element.toReal(least) * (1 - share) + element.toReal(greatest) * share);
            });
        }
        long count = greatest - least + 1;
        // Reversed, because the low bits of this generator are its weakest.
        return filled(
                type,
                () -> count == 0
                        ? random.nextLong()
                        : least + Long.remainderUnsigned(Long.reverse(random.nextLong()), count));
    }

    private static Tensor filled(DataType type, LongSupplier values) {
        Tensor tensor = new Tensor(type);
        for (int i = 0; i < tensor.size(); i++) {
            tensor.set(i, values.getAsLong());
        }
        return tensor;
    }
}
