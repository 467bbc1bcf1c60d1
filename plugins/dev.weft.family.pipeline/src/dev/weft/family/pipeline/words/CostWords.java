package dev.weft.family.pipeline.words;

import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.model.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The words that say what a pipeline is built in, and what that costs. */
public final class CostWords {
    public static final String TECHNOLOGY = "technology";
    public static final String SCALE = "scale";
    public static final String OVERHEAD = "overhead";

    private static final double LARGEST = 1e12;
    private static final SettingType<Double> AMOUNT = SettingType.number(0, LARGEST);

    public static final SettingKey<Target> TARGET = SettingKey.withDefault(
            "target", SettingType.choice(Target.class), Target.FPGA, "Whether it is an FPGA or standard cells.");
    public static final SettingKey<Value.Text> SOURCE =
            SettingKey.optional("source", SettingType.text(), "Where the costs come from, for the result to say.");
    public static final SettingKey<Map<Cell, Double>> CELLS = SettingKey.withDefault(
            "cells",
            SettingType.choice(Cell.class).table(AMOUNT),
            Map.of(),
            "The LUTs or gates of one cell of each kind, where they are not the usual ones.");
    public static final SettingKey<List<Integer>> DSP = SettingKey.withDefault(
            "dsp",
            SettingType.integer(2, 128).list(),
            List.of(25, 18),
            "The widths of a DSP block's two signed inputs; `[]` for none.");
    public static final SettingKey<Double> BRAM =
            SettingKey.withDefault("bram", SettingType.quantity("bit"), 36.0 * 1024, "The size of a memory block.");
    public static final SettingKey<List<Integer>> BRAM_WIDTHS = SettingKey.withDefault(
            "bram_widths",
            SettingType.integer(1, 4096).list(),
            List.of(1, 2, 4, 9, 18, 36, 72),
            "The words that a memory block can have; `[]` for no blocks.");
    public static final SettingKey<Boolean> BRAM_HALVES = SettingKey.withDefault(
            "bram_halves", SettingType.bool(), true, "Whether a memory block can be split in two.");
    public static final SettingKey<Integer> LUT_MEMORY_WORDS = SettingKey.withDefault(
            "lut_memory_words",
            SettingType.integer(0, 1 << 28),
            128,
            "A memory, FIFO or table of at most so many words is built of LUTs.");
    public static final SettingKey<List<Value.Word>> IN_LOGIC = SettingKey.withDefault(
            "in_logic",
            SettingType.name("a label, a variable, a stage or a memory").list(),
            List.of(),
            "The products, memories and tables that are built of LUTs, whatever their size.");
    public static final SettingKey<Double> GATE_AREA =
            SettingKey.optional("gate_area", SettingType.amount("um2"), "The area of a gate.");
    public static final SettingKey<Double> MEMORY_BIT_AREA = SettingKey.optional(
            "memory_bit_area", SettingType.amount("um2"), "The area of a bit of a memory, line buffer or FIFO.");
    public static final SettingKey<Double> IDLE_SHARE = SettingKey.withDefault(
            "idle_share", SettingType.number(0, 1), 0.0, "The share of a busy cycle's energy that an idle one takes.");
    public static final SettingKey<Double> POWER =
            SettingKey.optional("power", SettingType.amount("W"), "What it draws all the time.");
    public static final SettingKey<List<Value.Word>> OF = SettingKey.withDefault(
            "of",
            SettingType.name("a stage, a window or a memory").list(),
            List.of(),
            "The parts that it holds for; all unless set.");

    public static final Metric AREA = Metric.in("um2", "area_um2", "The gates and memories of an ASIC; calibrated.");
    public static final Metric POWER_W = Metric.in("W", "power_w", "The mean over the run; calibrated.");
    public static final Metric ENERGY = Metric.in("J", "energy_j", "The whole run; calibrated.");

    private static final List<Resource> PRICED =
            Arrays.stream(Resource.values()).filter(Resource::isCalibrated).toList();

    static final List<Metric> METRICS = Stream.concat(
                    Arrays.stream(Resource.values()).map(Resource::metric), Stream.of(AREA, POWER_W, ENERGY))
            .toList();

    /** What a pipeline is built in. */
    public enum Target {
        FPGA,
        ASIC
    }

    /** The pieces that operators and storage are made of, most of them one bit wide. */
    public enum Cell {
        ADDER,
        COMPARATOR,
        MULTIPLIER,
        DIVIDER,
        MULTIPLEXER,
        LOGIC,
        TABLE,
        REGISTER,
        MEMORY
    }

    private CostWords() {}

    /** As in {@code lut_energy}. */
    public static SettingKey<Double> energyOf(Resource resource) {
        String one = resource.word().substring(0, resource.word().length() - 1);
        return SettingKey.optional(one + "_energy", SettingType.amount("pJ"), "What one takes in a busy cycle.");
    }

    public static SettingKey<Double> factorOf(Resource resource) {
        return SettingKey.optional(resource.word(), AMOUNT, "What the estimate is multiplied by.");
    }

    public static SettingKey<Double> overheadOf(Resource resource) {
        return SettingKey.optional(resource.word(), AMOUNT, "How many it takes.");
    }

    /** The settings of a technology and its parts that the other target has no use for. */
    public static List<SettingKey<?>> onlyFor(Target target) {
        List<SettingKey<?>> settings = new ArrayList<>(
                target == Target.ASIC
                        ? List.of(GATE_AREA, MEMORY_BIT_AREA)
                        : List.of(DSP, BRAM, BRAM_WIDTHS, BRAM_HALVES, LUT_MEMORY_WORDS, IN_LOGIC));
        PRICED.stream()
                .filter(resource -> (resource == Resource.GATES) == (target == Target.ASIC))
                .forEach(resource -> settings.addAll(List.of(energyOf(resource), overheadOf(resource))));
        return settings;
    }

    static List<PartKind> parts() {
        List<SettingKey<?>> technology = new ArrayList<>(List.of(TARGET, SOURCE, CELLS, DSP, BRAM, BRAM_WIDTHS));
        technology.addAll(List.of(BRAM_HALVES, LUT_MEMORY_WORDS, IN_LOGIC, GATE_AREA, MEMORY_BIT_AREA, IDLE_SHARE));
        List<SettingKey<?>> scale = new ArrayList<>(List.of(OF));
        List<SettingKey<?>> overhead = new ArrayList<>(List.of(POWER));
        for (Resource resource : PRICED) {
            technology.add(energyOf(resource));
            overhead.add(overheadOf(resource));
            if (resource != Resource.DSPS) {
                scale.add(factorOf(resource));
            }
        }
        return List.of(
                kind(TECHNOLOGY, "What the pipeline is built in, with calibrated costs.", technology)
                        .withParts(SCALE, OVERHEAD),
                kind(SCALE, "Fits the estimates of some parts to a synthesis run.", scale),
                kind(OVERHEAD, "What the model leaves out, such as a host, an interface or leakage.", overhead));
    }

    private static PartKind kind(String name, String help, List<SettingKey<?>> settings) {
        return PartKind.of(name, help, settings.toArray(SettingKey<?>[]::new));
    }
}
