package dev.weft.family.pipeline.words;

import dev.weft.engine.vocabulary.Metric;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a pipeline is built of. Each is a metric, and a word for counters. */
public enum Resource {
    MULTIPLIERS("The products of two values that vary."),
    ADDERS("The adders and subtractors, with those of products with constants."),
    COMPARATORS("The comparisons, minima and maxima."),
    DIVIDERS("The dividers and square roots."),
    REGISTER_BITS("The bits of variables, outputs and windows that are in no memory."),
    MEMORIES("The memories and line buffers, in all lanes."),
    MEMORY_BITS("The bits of the memories and line buffers."),
    LINE_BUFFERS("The line buffers, with those of windows."),
    FIFO_BITS("The bits of the FIFOs."),
    ROM_BITS("The bits of constant tables whose subscripts vary."),
    LANE_MUX_INPUTS("The multiplexer inputs that join a lane to another."),
    MEMORY_MUX_INPUTS("The multiplexer inputs that join a memory to a lane."),
    LUTS("The FPGA's look-up tables; calibrated."),
    FLIP_FLOPS("The FPGA's flip-flops; calibrated."),
    DSPS("The FPGA's multiplier blocks; calibrated."),
    BRAMS("The FPGA's memory blocks; calibrated."),
    GATES("The logic and registers of an ASIC, in two-input NAND gates; calibrated.");

    private final Metric metric;

    Resource(String help) {
        metric = Metric.of(name().toLowerCase(Locale.ROOT), help);
    }

    public static Optional<Resource> named(String word) {
        return Arrays.stream(values())
                .filter(resource -> resource.word().equals(word))
                .findFirst();
    }

    public String word() {
        return metric.name();
    }

    public Metric metric() {
        return metric;
    }

    /** Whether it needs a technology. */
    public boolean isCalibrated() {
        return compareTo(LUTS) >= 0;
    }
}
