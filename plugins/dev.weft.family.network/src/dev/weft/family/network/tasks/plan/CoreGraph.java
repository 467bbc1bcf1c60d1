package dev.weft.family.network.tasks.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Numbered cores, with at most one bond between any two. */
public record CoreGraph(int cores, List<Bond> bonds) {
    /**
     * An undirected edge. It keeps its two directions apart, since the way back may be longer and has other links.
     *
     * @param up what goes from the core with the lower number to the other
     */
    public record Bond(int low, int high, BigDecimal up, BigDecimal down) {
        static Bond of(int from, int to, BigDecimal there, BigDecimal back) {
            return from < to ? new Bond(from, to, there, back) : new Bond(to, from, back, there);
        }

        public BigDecimal weight() {
            return up.add(down);
        }

        public int other(int core) {
            return core == low ? high : low;
        }

        long key() {
            return (long) low << Integer.SIZE | high;
        }

        Bond plus(Bond other) {
            return new Bond(low, high, up.add(other.up), down.add(other.down));
        }
    }

    public BigDecimal bandwidth() {
        return sum(bonds);
    }

    private static BigDecimal sum(List<Bond> some) {
        return some.stream().map(Bond::weight).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    public List<List<Bond>> bondsByCore() {
        List<List<Bond>> incident = IntStream.range(0, cores)
                .<List<Bond>>mapToObj(core -> new ArrayList<>())
                .toList();
        for (Bond bond : bonds) {
            incident.get(bond.low()).add(bond);
            incident.get(bond.high()).add(bond);
        }
        return incident;
    }

    /** By core, all that it sends and receives. */
    public List<BigDecimal> traffic() {
        return bondsByCore().stream().map(CoreGraph::sum).toList();
    }

    /** The cores whose traffic exceeds the mean by at least a share of it. */
    public List<Integer> hotspots(double margin) {
        List<BigDecimal> traffic = traffic();
        BigDecimal scaledThreshold =
                bandwidth().multiply(BigDecimal.valueOf(2)).multiply(BigDecimal.ONE.add(BigDecimal.valueOf(margin)));
        return IntStream.range(0, cores)
                .filter(core -> traffic.get(core).signum() > 0
                        && traffic.get(core).multiply(BigDecimal.valueOf(cores)).compareTo(scaledThreshold) >= 0)
                .boxed()
                .toList();
    }

    /** The sum of weight times hops, exactly. */
    public BigDecimal cost(IntBinaryOperator hopsBetweenCores) {
        return bonds.stream()
                .map(bond -> bond.up()
                        .multiply(BigDecimal.valueOf(hopsBetweenCores.applyAsInt(bond.low(), bond.high())))
                        .add(bond.down()
                                .multiply(BigDecimal.valueOf(hopsBetweenCores.applyAsInt(bond.high(), bond.low())))))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
