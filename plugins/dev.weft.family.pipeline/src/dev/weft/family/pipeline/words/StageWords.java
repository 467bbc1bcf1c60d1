package dev.weft.family.pipeline.words;

import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.family.pipeline.code.Intrinsic;
import dev.weft.family.pipeline.code.Phase;
import dev.weft.model.value.Value;
import java.util.Arrays;
import java.util.List;

/** The settings of stages, windows and memories. */
public final class StageWords {
    /** What a window sees beyond the frame. */
    public enum Border {
        REPLICATE,
        ZERO
    }

    private static final int MOST = 1 << 20;

    public static final SettingKey<Integer> LATENCY = SettingKey.withDefault(
            "latency",
            SettingType.integer(0, MOST),
            1,
            "The cycles until its outputs can be used; 0 is combinational.");
    public static final SettingKey<Integer> INTERVAL = SettingKey.withDefault(
            "interval", SettingType.integer(1, Integer.MAX_VALUE), 1, "The cycles from one firing to the next.");
    public static final SettingKey<Integer> FIRINGS = SettingKey.optional(
            "firings", SettingType.integer(0, Integer.MAX_VALUE), "It finishes after so many firings in each frame.");
    public static final SettingKey<Integer> LANES =
            SettingKey.optional("lanes", SettingType.integer(1, MOST), "The copies of its datapath, in lock-step.");
    public static final SettingKey<Value.Word> ON = SettingKey.optional(
            "on", SettingType.name("a clock or a host"), "Its clock or host; the first clock unless set.");
    public static final SettingKey<Double> DURATION = SettingKey.optional(
            "duration", SettingType.quantity("s"), "The time of a firing, in place of `latency` and `interval`.");
    public static final SettingKey<Double> RATE =
            SettingKey.optional("rate", SettingType.quantity("Hz"), "It fires at this pace, and cannot wait.");

    public static final SettingKey<Integer> WIDTH =
            SettingKey.optional("width", SettingType.integer(1, MOST), "The pixels in a row of the frame.");
    public static final SettingKey<Integer> HEIGHT =
            SettingKey.optional("height", SettingType.integer(1, MOST), "The rows of the frame.");
    public static final SettingKey<Border> BORDER = SettingKey.withDefault(
            "border", SettingType.choice(Border.class), Border.REPLICATE, "What it sees beyond the frame.");

    public static final SettingKey<List<Value.Word>> HOLDS = SettingKey.withDefault(
            "holds", SettingType.name("an array").list(), List.of(), "The arrays in it, which are declared beside it.");
    public static final SettingKey<Integer> PORTS = SettingKey.optional(
            "ports", SettingType.integer(1, MOST), "Its accesses in a cycle; 1 unless it has `reads` or `writes`.");
    public static final SettingKey<Integer> READS =
            SettingKey.optional("reads", SettingType.integer(0, MOST), "Its reads in a cycle.");
    public static final SettingKey<Integer> WRITES =
            SettingKey.optional("writes", SettingType.integer(0, MOST), "Its writes in a cycle.");
    public static final SettingKey<Integer> WORD = SettingKey.withDefault(
            "width", SettingType.integer(1, MOST), 1, "The elements in a word, which count as one access.");

    private StageWords() {}

    static List<PartKind> parts() {
        return List.of(
                PartKind.of(
                                Kinds.STAGE,
                                "Kernel code that fires when its inputs have tokens and its outputs have room.",
                                LATENCY,
                                INTERVAL,
                                FIRINGS,
                                LANES,
                                ON,
                                DURATION,
                                RATE)
                        .withForms(PartKind.Form.PORTS, PartKind.Form.STATE)
                        .withParts(Kinds.MEMORY, Kinds.LINE_BUFFER)
                        .withCode(Arrays.stream(Phase.values()).map(Phase::word).toArray(String[]::new))
                        .withCalls(Arrays.stream(Intrinsic.values())
                                .map(call -> new Vocabulary.Word(call.word(), call.help()))
                                .toList()),
                PartKind.of(
                                Kinds.WINDOW,
                                "Line buffers that turn each pixel into its neighbourhood.",
                                WIDTH,
                                HEIGHT,
                                BORDER,
                                LATENCY,
                                ON)
                        .withForms(PartKind.Form.PORTS),
                PartKind.of(Kinds.MEMORY, "Holds arrays behind limited ports.", HOLDS, PORTS, READS, WRITES, WORD),
                PartKind.of(Kinds.LINE_BUFFER, "A memory with one read and one write a cycle.", HOLDS, WORD));
    }
}
