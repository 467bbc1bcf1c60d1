package dev.weft.family.network.tasks.simulate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** How weights become flits. Each is rounded to the nearest whole flit, and one above 0 to at least one. */
public record FlitScale(BigDecimal flitWeight) {
    /** The most flits in a simulation that takes a fraction of a second. */
    private static final BigDecimal QUICK = BigDecimal.valueOf(100_000);
    /** Decimals are worth less waiting than whole weights, whose flit-hops equal their cost. */
    private static final BigDecimal QUICKER = BigDecimal.valueOf(20_000);

    /** The coarsest power of ten, up to 1, that rounds no weight; or a coarser one, if that would not be quick. */
    public static FlitScale suiting(List<BigDecimal> weights) {
        BigDecimal total = weights.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        int decimals = weights.stream()
                .mapToInt(weight -> weight.stripTrailingZeros().scale())
                .reduce(0, Math::max);
        while (total.movePointRight(decimals).compareTo(decimals == 0 ? QUICK : QUICKER) > 0) {
            decimals--;
        }
        return new FlitScale(BigDecimal.ONE.movePointLeft(decimals));
    }

    public BigDecimal flitsOf(BigDecimal weight) {
        return weight.divide(flitWeight, 0, RoundingMode.HALF_UP).max(BigDecimal.valueOf(weight.signum()));
    }

    public boolean rounds(BigDecimal weight) {
        return flitsOf(weight).multiply(flitWeight).compareTo(weight) != 0;
    }
}
