package dev.weft.kernel.lower;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/**
 * An integer as {@code constant + stride * iteration + sum of factor * atom}, modulo 2^32.
 *
 * @param atoms the terms that could not be taken apart, with their factors
 */
record LinearForm(int constant, int stride, Map<Term, Integer> atoms) {
    static LinearForm of(int constant) {
        return new LinearForm(constant, 0, Map.of());
    }

    static LinearForm of(Term atom, int stride) {
        return new LinearForm(0, stride, Map.of(atom, 1));
    }

    boolean isConstant() {
        return stride == 0 && atoms.isEmpty();
    }

    /** Whether it changes by its stride, and nothing else, from one iteration to the next. */
    boolean isAffine() {
        return atoms.keySet().stream().allMatch(Term::isInvariant);
    }

    /** This plus a multiple of another. */
    LinearForm plus(LinearForm other, int factor) {
        Map<Term, Integer> sum = new TreeMap<>(Comparator.comparingInt(Term::id));
        sum.putAll(atoms);
        other.atoms.forEach((atom, own) -> sum.merge(atom, own * factor, Integer::sum));
        sum.values().removeIf(own -> own == 0);
        return new LinearForm(constant + other.constant * factor, stride + other.stride * factor, sum);
    }

    LinearForm times(int factor) {
        return of(0).plus(this, factor);
    }
}
