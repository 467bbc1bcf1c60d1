package dev.weft.family.pipeline.words;

import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.model.value.Value;
import java.util.List;

/** The settings of a run, and what it reports. */
public final class ResultWords {
    public static final SettingKey<Integer> FRAMES =
            SettingKey.withDefault("frames", SettingType.integer(1, 1 << 16), 1, "How often the inputs are streamed.");
    public static final SettingKey<Boolean> COMPILED = SettingKey.withDefault(
            "compiled", SettingType.bool(), true, "Whether stages run as bytecode, or in the interpreter.");
    public static final SettingKey<Long> MAX_CYCLES = SettingKey.optional(
            "max_cycles",
            SettingType.number(1, 1e12).map(Double::longValue),
            "A run that has not ended by this cycle is an error.");
    public static final SettingKey<Integer> TRACE_FROM = SettingKey.withDefault(
            "trace_from", SettingType.integer(0, Integer.MAX_VALUE), 0, "The first cycle of the space-time chart.");
    public static final SettingKey<Integer> TRACE_CYCLES = SettingKey.withDefault(
            "trace_cycles", SettingType.integer(1, Integer.MAX_VALUE), 48, "The length of the space-time chart.");

    public static final SettingKey<List<String>> COUNTS = SettingKey.withDefault(
            "counts",
            SettingType.word(Countable.WORDS, "an operation, an event such as `firings`, or hardware such as `adders`")
                    .list(),
            List.of(),
            "What it counts; all operations unless set.");
    public static final SettingKey<List<Value.Word>> OF = SettingKey.withDefault(
            "of",
            SettingType.name("a stage or a memory").list(),
            List.of(),
            "The stages, memories or streamed data that it watches; all unless set.");
    public static final SettingKey<List<Value.Word>> LABELS = SettingKey.withDefault(
            "labels",
            SettingType.name("a label or a variable").list(),
            List.of(),
            "The statements that it watches, by their label or the variable that they assign; all unless set.");

    public static final Metric CYCLES = Metric.of("cycles", "The cycles until the last output is complete.");
    public static final Metric TIME = Metric.in("ms", "time_ms", "The time until the last output is complete.");
    public static final Metric LATENCY = Metric.of("latency", "The cycles until the first token of an output.");
    public static final Metric DEPTH = Metric.of("depth", "The latencies of the longest chain of stages.");
    public static final Metric FRAME_CYCLES =
            Metric.of("frame_cycles", "The cycles between the ends of the last two frames, or of the only one.");
    public static final Metric FRAMES_PER_SECOND = Metric.of("frames_per_second", "The pace of `frame_cycles`.");
    public static final Metric STALLS =
            Metric.of("stalls", "The cycles in which a stage could not fire, between its first firing and its last.");
    public static final Metric UTILISATION = Metric.of("utilisation", "The busy share of the bottleneck.");
    public static final Metric OPERATIONS = Metric.of("operations", "Those of `fire` and `advance`.");
    public static final Metric PORT_USES = Metric.of("port_uses", "The accesses to memories.");
    public static final Metric OVERFLOWS = Metric.of("overflows", "The assignments that lost high bits, or saturated.");

    static final List<Metric> METRICS = List.of(
            CYCLES,
            TIME,
            LATENCY,
            DEPTH,
            FRAME_CYCLES,
            FRAMES_PER_SECOND,
            STALLS,
            UTILISATION,
            OPERATIONS,
            PORT_USES,
            OVERFLOWS,
            QualityWords.PSNR,
            QualityWords.BAD_PERCENT);

    private ResultWords() {}

    static List<PartKind> parts() {
        return List.of(
                PartKind.of(Kinds.COUNTER, "One more metric, under its own name.", COUNTS, OF, LABELS),
                QualityWords.PART);
    }
}
