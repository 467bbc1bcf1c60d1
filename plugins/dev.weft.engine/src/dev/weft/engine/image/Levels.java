package dev.weft.engine.image;

import dev.weft.engine.result.TextReport;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The values that are shown as black and as white. */
record Levels(double black, double white) {
    /** Bytes that reach this far are shown as they are. Lower ones, such as disparities, would be too dark. */
    private static final int BRIGHT = 128;

    static Levels over(DoubleStream values, boolean areBytes) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0 || areBytes && range.getMax() >= BRIGHT && range.getMax() <= Pixels.WHITE) {
            return new Levels(0, Pixels.WHITE);
        }
        return range.getMin() < range.getMax()
                ? new Levels(range.getMin(), range.getMax())
                : new Levels(Math.min(0, range.getMin()), Math.max(range.getMax(), areBytes ? Pixels.WHITE : 1));
    }

    /** From 0 to 255. */
    int brightness(double value) {
        return (int) Math.round(Pixels.WHITE * Math.max(0, Math.min(1, (value - black) / (white - black))));
    }

    @Override
    public String toString() {
        return "black " + TextReport.brief(black) + ", white " + TextReport.brief(white);
    }
}
