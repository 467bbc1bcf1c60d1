package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapper.clique.CliqueMapper;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Register files with rotating and fixed parts, and the memory buses of rows. */
final class RegisterFacet implements Facet {
    static final Metric TOTAL_REGISTERS = Metric.of("total_registers", "The registers of all register files.");
    static final Metric ROTATING_USED = Metric.of(
            "rotating_used",
            "The most rotating registers that are in use at once in each file, summed over the files.");
    static final Metric FIXED_USED =
            Metric.of("fixed_used", "The non-rotating registers that hold a pointer, a constant or a value.");
    static final Metric MAX_BOUNDARY = Metric.of("max_boundary", "The highest boundary of a programmable file.");

    @Override
    public List<SettingKey<?>> architectureSettings() {
        return List.of(RegisterParts.IMMEDIATE_BITS);
    }

    @Override
    public List<PartKind> architectureParts() {
        return RegisterParts.OF_ROWS;
    }

    @Override
    public List<Metric> metrics() {
        return List.of(TOTAL_REGISTERS, ROTATING_USED, FIXED_USED, MAX_BOUNDARY);
    }

    @Override
    public List<MapperChoice> mappers() {
        return List.of(new MapperChoice(
                new Vocabulary.Word(
                        "clique", "Finds a clique of compatible placements, and tests the register files as it grows."),
                design -> new CliqueMapper()));
    }

    @Override
    public void validate(Component architecture) {
        RegisterParts.validate(architecture);
    }

    @Override
    public Fabric equip(Fabric fabric, Component architecture) {
        return RegisterParts.equip(fabric, architecture);
    }

    @Override
    public void describe(MappedArray mapped, Findings findings) {
        Fabric fabric = mapped.fabric();
        if (!fabric.indexesRegisters()) {
            return;
        }
        findings.put(TOTAL_REGISTERS, fabric.registers());
        new ArrayDetails(fabric, mapped.loops(), Optional.empty()).slowest().ifPresent(loop -> {
            RegisterUse use = new RegisterUse(loop);
            findings.put(ROTATING_USED, use.rotating());
            findings.put(FIXED_USED, use.fixed());
            if (fabric.pes().stream().anyMatch(pe -> pe.file().isProgrammable())) {
                findings.put(
                        MAX_BOUNDARY,
                        Collections.max(loop.mapping().registers().boundaries()).longValue());
            }
        });
        findings.note("pointers, loop invariants and large constants take non-rotating registers");
    }
}
