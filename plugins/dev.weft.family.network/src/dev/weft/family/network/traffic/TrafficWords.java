package dev.weft.family.network.traffic;

import static dev.weft.family.network.NetworkVocabulary.integer;

import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.interconnect.wormhole.RouterDesign;
import dev.weft.model.value.Value;
import java.util.List;

/** The vocabulary of synthetic and recorded traffic. */
final class TrafficWords {
    static final String TRAFFIC = "traffic";
    static final String MESSAGE = "message";
    static final String TRACE = "trace";
    static final int MAX_FLITS = 65_536;
    static final int MAX_WINDOW = 400_000_000;

    static final SettingKey<Pattern> PATTERN =
            SettingKey.withDefault("pattern", SettingType.choice(Pattern.class), Pattern.UNIFORM, "Who sends to whom.");
    static final SettingKey<Double> RATE = SettingKey.withDefault(
            "rate", SettingType.number(0, 64), 0.1, "The flits that a terminal offers in a cycle.");
    static final SettingKey<Double> PACKET_RATE = SettingKey.optional(
            "packet_rate", SettingType.number(0, 64), "The packets that it offers in a cycle, in place of `rate`.");
    static final SettingKey<List<Integer>> HOTSPOTS = SettingKey.optional(
            "hotspots",
            SettingType.integer(0, Integer.MAX_VALUE).list(),
            "The terminals that `hotspot` favours, numbered row by row; the middle one unless set.");
    static final SettingKey<Double> HOTSPOT_WEIGHT = SettingKey.withDefault(
            "hotspot_weight", SettingType.number(1, 1e9), 4.0, "How many times as much as others a hotspot receives.");
    static final SettingKey<Integer> FLITS = integer("flits", 1, MAX_FLITS, 4, "The length of a packet.");
    static final SettingKey<Integer> BITS = SettingKey.optional(
            "bits", SettingType.integer(0, 1 << 24), "The payload of a packet, in place of `flits`.");
    static final SettingKey<List<Integer>> CLASSES = SettingKey.optional(
            "classes",
            SettingType.integer(0, RouterDesign.MAX_VCS - 1).list(),
            "The message classes that packets are spread over; all unless set.");
    static final SettingKey<Double> SHARE = SettingKey.withDefault(
            "share", SettingType.number(0, 1e9), 1.0, "Its weight among the messages, counted in packets.");
    static final SettingKey<Double> PRECISION = SettingKey.withDefault(
            "precision",
            SettingType.number(0, 1),
            0.01,
            "The run goes on until `latency_error` is at most this share of `latency`.");
    static final SettingKey<Integer> MEASURE = SettingKey.optional(
            "measure",
            SettingType.integer(Batches.MEASURED, MAX_WINDOW),
            "The cycles whose packets are measured, in place of `precision`.");
    static final SettingKey<Integer> WARMUP = SettingKey.optional(
            "warmup", SettingType.integer(0, MAX_WINDOW), "The cycles before `measure`; a quarter as many unless set.");
    static final SettingKey<Boolean> FIND_SATURATION = SettingKey.withDefault(
            "find_saturation", SettingType.bool(), false, "Also searches for `saturation_rate`, in further runs.");
    static final SettingKey<Value.Text> FILE = SettingKey.optional(
            "file", SettingType.text(), "A table with the columns cycle, source, destination, flits and class.");

    static final Metric LATENCY_ERROR =
            Metric.of("latency_error", "Half the width of the 95% confidence interval of `latency`.");
    static final Metric MAX_LATENCY = Metric.of("max_latency", "That of the slowest packet that was measured.");
    static final Metric THROUGHPUT = Metric.of("throughput", "The flits that arrive, for each terminal and cycle.");
    static final Metric PACKET_THROUGHPUT =
            Metric.of("packet_throughput", "The packets that arrive, for each terminal and cycle.");
    static final Metric SATURATED =
            Metric.of("saturated", "Whether queues grow without end. There is then no `latency`.");
    static final Metric SATURATION_RATE = Metric.of(
            "saturation_rate", "The `rate`, or the `packet_rate` if that is given, at which the network saturates.");
    static final Metric HOPS = Metric.of("hops", "The mean number of links that a packet crosses.");

    private TrafficWords() {}

    static void declare(Words words) {
        words.design()
                .parts(
                        PartKind.of(
                                        TRAFFIC,
                                        "Packets that all terminals create at random.",
                                        PATTERN,
                                        RATE,
                                        PACKET_RATE,
                                        HOTSPOTS,
                                        HOTSPOT_WEIGHT,
                                        FLITS,
                                        BITS,
                                        CLASSES,
                                        PRECISION,
                                        MEASURE,
                                        WARMUP,
                                        FIND_SATURATION)
                                .withParts(MESSAGE),
                        PartKind.of(TRACE, "Packets that a file lists.", FILE));
        words.innerParts(PartKind.of(MESSAGE, "One kind of packet in a mix.", FLITS, BITS, CLASSES, SHARE));
        words.metrics(LATENCY_ERROR, MAX_LATENCY, THROUGHPUT, PACKET_THROUGHPUT, SATURATED, SATURATION_RATE, HOPS);
    }
}
