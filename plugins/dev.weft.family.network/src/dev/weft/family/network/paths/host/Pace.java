package dev.weft.family.network.paths.host;

import java.util.Optional;

/** The cycles between two sendings: fixed, or adapted after each window of returns to keep drops within a range. */
public final class Pace {
    private final Optional<Adaptation> adaptation;
    private double period;
    private int returns;
    private int drops;

    /**
     * The controller. It aims at the middle of the allowed share of drops.
     *
     * @param slowing by how much the period grows if all of a window is dropped
     * @param quickening by how much it shrinks if nothing is
     */
    public record Adaptation(int window, double leastDrops, double mostDrops, double slowing, double quickening) {}

    public Pace(double period, Optional<Adaptation> adaptation) {
        this.period = period;
        this.adaptation = adaptation;
    }

    public double period() {
        return period;
    }

    public void count(boolean isDropped) {
        drops += isDropped ? 1 : 0;
        if (adaptation.isPresent() && ++returns == adaptation.get().window()) {
            adapt(adaptation.get());
            returns = 0;
            drops = 0;
        }
    }

    private void adapt(Adaptation rule) {
        double share = drops / (double) rule.window();
        double goal = (rule.leastDrops() + rule.mostDrops()) / 2;
        if (share > rule.mostDrops()) {
            period = Math.min(Integer.MAX_VALUE, period * (1 + rule.slowing() * (share - goal) / (1 - goal)));
        } else if (share < rule.leastDrops()) {
            period = Math.max(1, period * (1 - rule.quickening() * (goal - share) / goal));
        }
    }
}
