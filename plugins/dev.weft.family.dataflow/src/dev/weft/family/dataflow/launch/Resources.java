package dev.weft.family.dataflow.launch;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.result.Breakdown;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.dataflow.launch.fabric.Fabric;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Adds up the FPGA resources that an architecture's `block` parts state. */
final class Resources {
    private static final String BLOCK = "block";
    private static final int MOST = 100_000_000;
    /** The words of an 18 Kb block RAM, by their bits. */
    private static final Map<Integer, Integer> BRAM_SHAPES =
            Map.of(1, 16_384, 2, 8192, 4, 4096, 9, 2048, 18, 1024, 36, 512);

    private static final SettingKey<Place> EACH =
            SettingKey.withDefault("each", SettingType.choice(Place.class), Place.FABRIC, "What has `count` of them.");
    private static final SettingKey<Integer> COUNT = amount("count", 1, "How many there are.");
    private static final SettingKey<Integer> BLOCK_LUTS = amount("luts", 0, "The look-up tables of one.");
    private static final SettingKey<Integer> BLOCK_DSPS = amount("dsps", 0, "The DSP slices of one.");
    private static final SettingKey<Integer> WORDS = amount("words", 0, "The words of one, if it is a memory.");
    private static final SettingKey<Integer> BITS = amount("bits", 32, "The bits of such a word.");

    private static final Metric LUTS = Metric.of("luts", "The look-up tables of all `block` parts; calibrated.");
    private static final Metric BRAMS = Metric.of("brams", "The 18 Kb block RAMs of all `block` parts; calibrated.");
    private static final Metric DSPS = Metric.of("dsps", "The DSP slices of all `block` parts; calibrated.");

    /** What a block belongs to. */
    private enum Place {
        FABRIC,
        CE,
        ROUTER,
        ACCESS
    }

    private Resources() {}

    private static SettingKey<Integer> amount(String name, int usual, String help) {
        return SettingKey.withDefault(name, SettingType.integer(0, MOST), usual, help);
    }

    static void declare(Words words) {
        words.architecture()
                .parts(PartKind.of(
                        BLOCK,
                        "Logic or memory, for the resource report.",
                        EACH,
                        COUNT,
                        BLOCK_LUTS,
                        BLOCK_DSPS,
                        WORDS,
                        BITS));
        words.metrics(LUTS, BRAMS, DSPS);
    }

    static void report(Fabric fabric, Findings findings) {
        report(fabric, LUTS, "LUTs", block -> block.get(BLOCK_LUTS), findings);
        report(fabric, BRAMS, "BRAMs", block -> brams(block.get(WORDS), block.get(BITS)), findings);
        report(fabric, DSPS, "DSPs", block -> block.get(BLOCK_DSPS), findings);
    }

    private static void report(
            Fabric fabric, Metric metric, String label, ToDoubleFunction<Settings> ofOne, Findings findings) {
        List<Breakdown.Item> items = new ArrayList<>();
        for (Component block : fabric.architecture().partsOf(BLOCK)) {
            Place place = block.settings().get(EACH);
            double count = (double) block.settings().get(COUNT) * countOf(place, fabric);
            double each = ofOne.applyAsDouble(block.settings());
            if (each > 0) {
                items.add(new Breakdown.Item(
                        place.name().toLowerCase(Locale.ROOT), block.name(), count, "blocks", count * each));
            }
        }
        if (!items.isEmpty()) {
            findings.put(new Breakdown(metric, label, items));
            findings.note("resources are calibrated: they add up what the `block` parts state");
        }
    }

    private static int countOf(Place place, Fabric fabric) {
        return switch (place) {
            case FABRIC -> 1;
            case CE -> fabric.elements().size();
            case ROUTER -> fabric.graph().routers();
            case ACCESS -> fabric.banks().size();
        };
    }

    private static double brams(double words, double bits) {
        return BRAM_SHAPES.entrySet().stream()
                .mapToDouble(shape -> Math.ceil(bits / shape.getKey()) * Math.ceil(words / shape.getValue()))
                .min()
                .orElseThrow();
    }
}
