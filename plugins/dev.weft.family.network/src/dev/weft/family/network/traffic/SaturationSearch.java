package dev.weft.family.network.traffic;

import dev.weft.engine.result.TextReport;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkRun;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.ModelException;
import java.util.Optional;
import java.util.function.Supplier;

/** Bisects for the least rate that saturates a network, with a fresh run for each rate that it tries. */
final class SaturationSearch {
    private static final double TOLERANCE = 0.01;
    /** Enough to tell that the latency is steady. */
    private static final double ROUGH_PRECISION = 0.05;
    /** In flits for each terminal and cycle. */
    private static final double FIRST_GUESS = 0.5;

    private final Network network;
    private final Supplier<NetworkRun> fresh;
    private final Load load;
    private final SteadyRun.Length length;
    private final long seed;
    private Optional<String> fault = Optional.empty();

    SaturationSearch(Network network, Supplier<NetworkRun> fresh, Load load, SteadyRun.Length length, long seed) {
        this.network = network;
        this.fresh = fresh;
        this.load = load;
        this.length = length;
        this.seed = seed;
    }

    /** In packets. There is such a rate, since any beyond what a terminal can send is too much. */
    double packetRate() {
        double low = 0;
        double high = FIRST_GUESS / load.meanFlits();
        while (!isTooMuch(high)) {
            low = high;
            high *= 2;
        }
        while (high - low > TOLERANCE * high) {
            double middle = (low + high) / 2;
            if (isTooMuch(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return (low + high) / 2;
    }

    private boolean isTooMuch(double packetRate) {
        Load tried = load.at(packetRate);
        SteadyRun.Length rough = length.precision().isPresent()
                ? SteadyRun.Length.until(ROUGH_PRECISION, network, tried)
                : length.longEnoughToSaturate();
        NetworkRun run = fresh.get();
        try {
            boolean saturates = new SteadyRun(run, tried, rough, seed).saturates();
            fault = fault.or(run::audit);
            return saturates;
        } catch (ModelException stopped) {
            Diagnostic cause = stopped.diagnostics().get(0);
            throw new ModelException(
                    cause.location(),
                    "`find_saturation` tried a rate of " + TextReport.brief(packetRate * load.meanFlits())
                            + " flits, where " + cause.message());
        }
    }

    /** The first flit that went astray in any of its runs. */
    Optional<String> fault() {
        return fault;
    }
}
