package dev.weft.family.network.modules;

import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.Arrays;
import java.util.List;

/** The words of event-driven modules and of the engine that runs them. */
final class ModuleVocabulary {
    static final String ENGINE = "execution_engine";
    static final String PROGRAM = "program";
    static final String MODULE = "module";
    static final String BODY = "body";

    static final SettingKey<Integer> TILES = NetworkVocabulary.integer(
            "tiles", 1, 3, 1, "The tiles that the scheduler, the storage and the directory share.");
    static final SettingKey<Boolean> PREFETCHING =
            flag("prefetching", true, "Whether a tile fetches its next module while it runs one.");
    static final SettingKey<Integer> SERVICE_CYCLES = NetworkVocabulary.integer(
            "service_cycles", 1, 100_000, 4, "What the engine takes for a message, without cache misses.");
    static final SettingKey<Integer> FIFO_DEPTH =
            NetworkVocabulary.integer("fifo_depth", 1, 65_536, 8, "The values that wait at an input port.");
    static final SettingKey<Integer> SCRATCH_PAD = bytes(
            "scratch_pad",
            1 << 18,
            8192,
            "A tile's memory. A module gets half, and an engine tile caches in all of it.");
    static final SettingKey<Integer> OUTPUT_QUEUE =
            bytes("output_queue", 1 << 18, 4096, "The written values that a tile keeps before it must flush them.");
    static final SettingKey<Integer> DEVICE_MEMORY =
            bytes("device_memory", 1 << 28, 1 << 25, "Where the engine keeps code, instances and values.");
    static final SettingKey<Integer> MEMORY_CYCLES =
            NetworkVocabulary.integer("memory_cycles", 0, 100_000, 100, "What a bank takes for a line.");
    static final SettingKey<Integer> MEMORY_BANKS =
            NetworkVocabulary.integer("memory_banks", 1, 1024, 8, "The banks of the device memory.");
    static final SettingKey<List<Service>> SERVES = SettingKey.withDefault(
            "serves",
            SettingType.choice(Service.class).list(),
            List.of(),
            "What this tile does for an `execution_engine`, in place of running modules.");

    static final SettingKey<List<Value.Word>> SENSITIVE =
            ports("sensitive", "The inputs at which each value starts the module once.");
    static final SettingKey<List<Value.Word>> PREFETCH =
            ports("prefetch", "The inputs whose values are fetched before the module starts.");
    static final SettingKey<List<Value.Word>> HELD =
            ports("held", "The inputs that hold their last value, in place of a FIFO.");
    static final SettingKey<List<Value.Word>> MERGED = ports("merged", "The inputs that take several signals.");
    static final SettingKey<Boolean> TEMPLATE =
            flag("template", false, "Whether the module has no instance until `create` makes one.");
    static final SettingKey<Boolean> STARTS =
            flag("starts", false, "Whether each instance runs once with no trigger, as soon as it exists.");
    static final SettingKey<Integer> CODE_BYTES = SettingKey.optional(
            "code_bytes", SettingType.integer(0, 1 << 20), "The size of the code; 4 bytes an operation unless set.");

    static final SettingKey<Integer> TRACE =
            NetworkVocabulary.integer("trace", 0, 100_000, 0, "How many messages to list, from the first.");
    static final SettingKey<Integer> MAX_MESSAGES = NetworkVocabulary.integer(
            "max_messages", 1, Integer.MAX_VALUE, 1_000_000, "A run that sends more messages is an error.");

    static final Metric SCHEDULER_LATENCY = Metric.of(
            "scheduler_latency",
            "The mean cycles from when a tile has asked and a module is ready, until it is there with its inputs.");
    static final Metric ENGINE_UTILISATION =
            Metric.of("engine_utilisation", "The share of time that the busiest tile of the execution engine works.");
    static final Metric ENGINE_MISSES =
            Metric.of("engine_misses", "The lines that the execution engine has read from device memory.");
    static final Metric ACTIVATIONS = Metric.of("activations", "How often a module has run.");
    static final Metric INSTANCES = Metric.of("instances_created", "The modules that were made at run time.");

    private ModuleVocabulary() {}

    static void declare(Words words) {
        words.architecture()
                .parts(PartKind.of(
                        ENGINE,
                        "Schedules event-driven modules on the tiles, and carries their signals.",
                        TILES,
                        PREFETCHING,
                        SERVICE_CYCLES,
                        FIFO_DEPTH,
                        SCRATCH_PAD,
                        OUTPUT_QUEUE,
                        DEVICE_MEMORY,
                        MEMORY_CYCLES,
                        MEMORY_BANKS));
        words.site().settings(SERVES);
        words.design()
                .parts(PartKind.of(
                                PROGRAM,
                                "Modules and their signals. Its ports are the kernel's data, which the host holds.",
                                TRACE,
                                MAX_MESSAGES)
                        .withParts(MODULE)
                        .withForms(PartKind.Form.PORTS, PartKind.Form.CONNECTIONS));
        words.innerParts(PartKind.of(
                        MODULE,
                        "Code that runs to its end whenever a value reaches a sensitive input.",
                        SENSITIVE,
                        PREFETCH,
                        HELD,
                        MERGED,
                        TEMPLATE,
                        STARTS,
                        CODE_BYTES)
                .withForms(PartKind.Form.PORTS, PartKind.Form.STATE)
                .withCode(BODY)
                .withCalls(
                        Arrays.stream(ModuleCall.values()).map(ModuleCall::word).toList()));
        words.metrics(SCHEDULER_LATENCY, ENGINE_UTILISATION, ENGINE_MISSES, ACTIVATIONS, INSTANCES);
    }

    private static SettingKey<Boolean> flag(String name, boolean usual, String help) {
        return SettingKey.withDefault(name, SettingType.bool(), usual, help);
    }

    private static SettingKey<List<Value.Word>> ports(String name, String help) {
        SettingType<Value.Word> port =
                new SettingType<>("an input port", List.of(), (value, subject, place) -> Values.word(value)
                        .orElseThrow(() -> Values.mismatch("an input port", value, place)));
        return SettingKey.withDefault(name, port.list(), List.of(), help);
    }

    private static SettingKey<Integer> bytes(String name, int most, int usual, String help) {
        SettingType<Double> size = SettingType.quantity("B");
        SettingType<Integer> bounded = new SettingType<>(size.description(), List.of(), (value, subject, place) -> {
            double bytes = size.reader().read(value, subject, place);
            if (bytes < DeviceMemory.LINE || bytes > most) {
                throw new ModelException(
                        Sources.span(place),
                        subject + " must be from " + DeviceMemory.LINE + " to " + most + " bytes, but is " + value);
            }
            return (int) bytes;
        });
        return SettingKey.withDefault(name, bounded, usual, help);
    }
}
