package dev.weft.family.pipeline.words;

import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.model.value.Value;
import java.util.List;

/** The settings of streams, and of the clocks, hosts and links that they join. */
public final class StreamWords {
    private static final int MOST = 1 << 24;

    public static final SettingKey<Integer> DEPTH = SettingKey.withDefault(
            "depth", SettingType.integer(0, MOST), 0, "A FIFO of so many tokens, beyond those that the sender holds.");
    public static final SettingKey<Integer> INITIAL = SettingKey.withDefault(
            "initial", SettingType.integer(0, MOST), 0, "Tokens of zeros that it starts with, and has room for.");
    public static final SettingKey<Integer> SHIFT =
            SettingKey.withDefault("shift", SettingType.integer(-MOST, MOST), 0, "Lane `i` sends to lane `i + shift`.");
    public static final SettingKey<Boolean> BROADCAST = SettingKey.withDefault(
            "broadcast", SettingType.bool(), false, "From the design's data: all lanes get the same token.");
    public static final SettingKey<Double> RATE = SettingKey.optional(
            "rate", SettingType.quantity("Hz"), "From the design's data: tokens come at this pace, and cannot wait.");
    public static final SettingKey<Value.Word> VIA =
            SettingKey.optional("via", SettingType.name("a link"), "The link that it crosses.");
    public static final SettingKey<Double> SIZE = SettingKey.optional(
            "size", SettingType.quantity("bit"), "What a token weighs on a link, if not its type's bits.");

    public static final SettingKey<Double> FREQUENCY =
            SettingKey.optional("frequency", SettingType.quantity("Hz"), "Its cycles in a second.");
    public static final SettingKey<Integer> CROSSING = SettingKey.withDefault(
            "crossing", SettingType.integer(0, 1024), 2, "Its cycles that a token from another clock waits.");

    public static final SettingKey<Double> BANDWIDTH =
            SettingKey.optional("bandwidth", SettingType.quantity("Mbps"), "What its streams share.");
    public static final SettingKey<Double> LINK_LATENCY =
            SettingKey.optional("latency", SettingType.quantity("us"), "What a token takes after it has been sent.");
    public static final SettingKey<List<Value.Word>> JOINS = SettingKey.withDefault(
            "joins",
            SettingType.name("a clock or a host").list(),
            List.of(),
            "It carries all streams between these clocks and hosts.");
    public static final SettingKey<Boolean> DUPLEX =
            SettingKey.withDefault("duplex", SettingType.bool(), false, "Each direction has the whole bandwidth.");

    private StreamWords() {}

    static List<PartKind> parts() {
        return List.of(
                PartKind.of(
                        "connect", "A stream with back-pressure.", DEPTH, INITIAL, SHIFT, BROADCAST, RATE, VIA, SIZE),
                PartKind.of(Kinds.CLOCK, "A clock. `cycles` counts those of the first.", FREQUENCY, CROSSING),
                PartKind.of(Kinds.HOST, "A processor that runs its stages one at a time."),
                PartKind.of(Kinds.LINK, "Carries streams between devices.", BANDWIDTH, LINK_LATENCY, JOINS, DUPLEX));
    }
}
