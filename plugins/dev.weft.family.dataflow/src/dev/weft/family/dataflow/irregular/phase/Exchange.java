package dev.weft.family.dataflow.irregular.phase;

import dev.weft.family.dataflow.irregular.fabric.Address;
import java.util.function.UnaryOperator;

/**
 * What swapping the contents of two nodes would do.
 *
 * @param before the hops from both to all their producers and consumers
 */
public record Exchange(int before, int after) {
    static Exchange of(Address first, Tables ofFirst, Address second, Tables ofSecond) {
        UnaryOperator<Address> stay = UnaryOperator.identity();
        UnaryOperator<Address> swap = swapping(first, second);
        return new Exchange(
                ofFirst.hopsFrom(first, stay) + ofSecond.hopsFrom(second, stay),
                ofFirst.hopsFrom(second, swap) + ofSecond.hopsFrom(first, swap));
    }

    static UnaryOperator<Address> swapping(Address first, Address second) {
        return address -> address.equals(first) ? second : address.equals(second) ? first : address;
    }

    /** Above 1 if it helps. */
    double ratio() {
        return (double) before / after;
    }

    /** A threshold below 1 admits moves that make things slightly worse. */
    public boolean passes(double threshold) {
        return ratio() >= threshold;
    }
}
