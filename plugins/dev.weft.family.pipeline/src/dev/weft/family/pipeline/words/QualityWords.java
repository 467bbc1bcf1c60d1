package dev.weft.family.pipeline.words;

import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.model.value.Value;

/** The words of {@code compare}. */
public final class QualityWords {
    private static final double HUGE = 1e18;
    private static final SettingType<Value.Word> DATA = SettingType.name("an input or an output of the kernel");

    public static final SettingKey<Value.Word> RESULT = SettingKey.optional("result", DATA, "The data that is judged.");
    public static final SettingKey<Value.Word> TRUTH = SettingKey.optional("truth", DATA, "What it should be.");
    public static final SettingKey<Double> SCALE = SettingKey.withDefault(
            "scale", SettingType.number(-HUGE, HUGE), 1.0, "The truth is divided by this, without rounding.");
    public static final SettingKey<Double> UNKNOWN = SettingKey.optional(
            "unknown", SettingType.number(-HUGE, HUGE), "Pixels whose truth has this value are left out.");
    public static final SettingKey<Double> THRESHOLD = SettingKey.optional(
            "threshold", SettingType.number(0, HUGE), "A pixel is bad if it differs by more; 0 unless set.");
    public static final SettingKey<Value.Word> MASK =
            SettingKey.optional("mask", DATA, "Pixels where this data is 0 are left out.");
    public static final SettingKey<Double> PEAK = SettingKey.optional(
            "peak",
            SettingType.number(1 / HUGE, HUGE),
            "The signal of the PSNR; the greatest value of the result's type unless set, and 1 for floating point.");

    public static final Metric PSNR =
            Metric.of("psnr", "The peak signal-to-noise ratio of the first `compare`, in dB.");
    public static final Metric BAD_PERCENT =
            Metric.of("bad_percent", "The pixels of the first `compare` that differ by more than its threshold.");

    static final PartKind PART = PartKind.of(
            Kinds.COMPARE,
            "Measures a result against a truth, as `psnr` and `bad_percent`.",
            RESULT,
            TRUTH,
            SCALE,
            UNKNOWN,
            THRESHOLD,
            MASK,
            PEAK);

    private QualityWords() {}
}
