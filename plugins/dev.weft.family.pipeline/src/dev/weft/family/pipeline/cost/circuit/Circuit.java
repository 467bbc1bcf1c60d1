package dev.weft.family.pipeline.cost.circuit;

import dev.weft.kernel.tree.Stmt;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The combinational hardware of a block of code, in one lane.
 *
 * @param readsLane whether other lanes may have another
 * @param iterates whether some loop is built only once, since it has no bound or is too long to lie side by side
 */
public record Circuit(List<Operator> operators, boolean readsLane, boolean iterates) {
    private static final int[] MOST_TRIPS = {4096, 64, 8, 0};

    /** Code that is too large is tried again, with fewer of its loops unrolled. */
    public static Circuit of(List<Stmt> code, Surroundings surroundings, int lane, Effort effort) {
        int attempt = 0;
        while (true) {
            effort.startBlock(MOST_TRIPS[attempt] > 0);
            try {
                return new Unrolling(code, surroundings, lane, MOST_TRIPS[attempt], effort).circuit();
            } catch (Effort.Exceeded tooLarge) {
                attempt++;
            }
        }
    }

    /** The operators if each may do the work of several, with the multiplexers that this takes. */
    public List<Operator> shared(long ways) {
        if (ways <= 1) {
            return operators;
        }
        List<Operator> kept = new ArrayList<>();
        for (Operator.Kind kind : Operator.Kind.values()) {
            List<Operator> all = operators.stream()
                    .filter(operator -> operator.kind() == kind)
                    .sorted(Comparator.comparingLong(operator -> -(long) operator.bits() * operator.size()))
                    .toList();
            int step = kind.isShareable() ? (int) Math.min(ways, all.size()) : 1;
            for (int i = 0; i < all.size(); i += step) {
                Operator largest = all.get(i);
                kept.add(largest);
                int users = Math.min(step, all.size() - i);
                if (users > 1) {
                    int second = kind == Operator.Kind.ADDER || kind == Operator.Kind.COMPARATOR
                            ? largest.bits()
                            : largest.size();
                    kept.add(new Operator(Operator.Kind.MULTIPLEXER, largest.labels(), largest.bits() + second, users));
                }
            }
        }
        return kept;
    }
}
