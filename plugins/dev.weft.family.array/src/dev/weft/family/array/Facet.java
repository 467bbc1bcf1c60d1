package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.TextSource;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.ArrayMapper;
import dev.weft.kernel.loop.LoweredKernel;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** One group of the family's options: its words, the hardware and mappers behind them, and what it reports. */
interface Facet {
    /** In the order in which their words are listed. */
    List<Facet> ALL = List.of(new MemoryFacet(), new RegisterFacet(), new RouterFacet(), new SpatialFacet());

    /** A mapper's name, and how to make it from a design's own settings. */
    record MapperChoice(Vocabulary.Word word, BiFunction<Component, TextSource, ArrayMapper> maker) {
        /** For a mapper that reads no file. */
        MapperChoice(Vocabulary.Word word, Function<Component, ArrayMapper> maker) {
            this(word, (design, files) -> maker.apply(design));
        }
    }

    default List<SettingKey<?>> architectureSettings() {
        return List.of();
    }

    default List<SettingKey<?>> peSettings() {
        return List.of();
    }

    default List<SettingKey<?>> designSettings() {
        return List.of();
    }

    /** The kinds of part that stand in an architecture. */
    default List<PartKind> architectureParts() {
        return List.of();
    }

    default List<PartKind> designParts() {
        return List.of();
    }

    default List<Metric> metrics() {
        return List.of();
    }

    default List<MapperChoice> mappers() {
        return List.of();
    }

    /** Refuses settings that contradict one another. */
    default void validate(Component architecture) {}

    /** Adds its hardware to a fabric. */
    default Fabric equip(Fabric fabric, Component architecture) {
        return fabric;
    }

    /** Fits the fabric to what runs on it. The kernel is empty for an imported graph. */
    default Fabric load(Fabric fabric, Task task, Optional<LoweredKernel> kernel) {
        return fabric;
    }

    /** Adds its metrics and assumptions, whichever mapper has run. */
    default void describe(MappedArray mapped, Findings findings) {}
}
