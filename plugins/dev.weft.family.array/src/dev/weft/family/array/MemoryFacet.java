package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.MemorySystem;
import dev.weft.kernel.loop.LoweredKernel;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Memories with banks, ports and a latency. */
final class MemoryFacet implements Facet {
    static final String MEMORY = "memory";
    static final String ARRAY = "array";

    static final SettingKey<Double> SIZE =
            SettingKey.optional("size", SettingType.quantity("B"), "Of all banks together; unlimited unless set.");
    static final SettingKey<Integer> BANKS =
            SettingKey.withDefault("banks", SettingType.integer(1, 1024), 1, "Equal parts that work independently.");
    static final SettingKey<Integer> PORTS = SettingKey.withDefault(
            "ports", SettingType.integer(1, 64), 1, "Loads and stores that each bank serves in a cycle.");
    static final SettingKey<Integer> LATENCY = SettingKey.withDefault(
            "latency",
            SettingType.integer(1, 256),
            1,
            "Cycles from a load's issue to its result, unless its PE needs more.");
    static final SettingKey<Boolean> INTERLEAVED = SettingKey.withDefault(
            "interleaved",
            SettingType.bool(),
            false,
            "Whether an array's elements go round the banks, and do not all lie in one.");
    static final SettingKey<Value.Text> HOME = SettingKey.optional(
            MEMORY, SettingType.text(), "In a design, the name of the memory in which the array lies.");
    static final SettingKey<Integer> BANK = SettingKey.optional(
            "bank", SettingType.integer(0, 1023), "The bank of its first element; Weft's choice unless set.");

    static final Metric BANK_CONFLICTS =
            Metric.of("bank_conflicts", "Loads and stores that found every port of their bank taken.");
    static final Metric STALL_CYCLES =
            Metric.of("stall_cycles", "The part of cycles in which the array waited for such an access.");

    @Override
    public List<PartKind> architectureParts() {
        return List.of(PartKind.of(
                        MEMORY,
                        "A data memory, which all PEs that load or store reach.",
                        SIZE,
                        BANKS,
                        PORTS,
                        LATENCY,
                        INTERLEAVED)
                .withParts(ARRAY));
    }

    @Override
    public List<PartKind> designParts() {
        return List.of(PartKind.of(ARRAY, "Where the kernel's array of this name lies.", HOME, BANK));
    }

    @Override
    public List<Metric> metrics() {
        return List.of(BANK_CONFLICTS, STALL_CYCLES);
    }

    @Override
    public void validate(Component architecture) {
        ArrayHomes.wishesOf(architecture);
    }

    static List<Component> memories(Component architecture) {
        return architecture.partsOf(MEMORY);
    }

    static MemorySystem.Unit unit(Component memory) {
        Settings settings = memory.settings();
        return new MemorySystem.Unit(
                memory.name(),
                settings.find(SIZE).map(Double::longValue).orElse(Long.MAX_VALUE),
                settings.get(BANKS),
                settings.get(PORTS),
                settings.get(LATENCY),
                settings.get(INTERLEAVED));
    }

    @Override
    public Fabric equip(Fabric fabric, Component architecture) {
        List<MemorySystem.Unit> units =
                memories(architecture).stream().map(MemoryFacet::unit).toList();
        return fabric.with(fabric.features().withMemory(new MemorySystem(units, Map.of())));
    }

    @Override
    public Fabric load(Fabric fabric, Task task, Optional<LoweredKernel> kernel) {
        List<MemorySystem.Unit> units = fabric.features().memory().units();
        return fabric.with(fabric.features().withMemory(new MemorySystem(units, ArrayHomes.of(task, kernel))));
    }

    @Override
    public void describe(MappedArray mapped, Findings findings) {
        MemorySystem memory = mapped.fabric().features().memory();
        if (memory.isIdeal()) {
            findings.note("ideal memory");
        } else if (mapped.kernel().isEmpty()) {
            findings.note("a graph names no arrays, so each access takes any port of "
                    + Wording.quote(memory.units().get(0).name()));
        } else {
            findings.note("the data is in memory at the start, and the host's accesses take no port");
        }
    }
}
