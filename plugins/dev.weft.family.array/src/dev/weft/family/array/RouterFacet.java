package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Features;
import java.util.List;
import java.util.Optional;
import dev.weft.family.array.fabric.Routing;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.family.Settings;
/** Arrays that run a graph in time divisions, and pass values through global memory where buffers are short. */
final class RouterFacet implements Facet {
    static final SettingKey<Boolean> TIME_DIVISIONS = SettingKey.withDefault(
            "time_divisions",
            SettingType.bool(),
            false,
            "Whether a PE keeps one operation until all PEs are configured anew.");
    static final SettingKey<Integer> RECONFIGURATION_CYCLES = SettingKey.withDefault(
            "reconfiguration_cycles", SettingType.integer(0, 4096), 0, "Idle cycles between two time divisions.");
    static final SettingKey<Integer> SPILL_STORE_CYCLES = SettingKey.withDefault(
            "spill_store_cycles",
            SettingType.integer(0, 256),
            4,
            "Cycles that a value takes into global memory, under bufferless routing.");
    static final SettingKey<Integer> SPILL_LOAD_CYCLES = SettingKey.withDefault(
            "spill_load_cycles", SettingType.integer(0, 256), 4, "Cycles that it takes from there to a PE.");

    @Override
    public List<SettingKey<?>> architectureSettings() {
        return List.of(TIME_DIVISIONS, RECONFIGURATION_CYCLES, SPILL_STORE_CYCLES, SPILL_LOAD_CYCLES);
    }

    @Override
    public void validate(Component architecture) {
        Settings settings = architecture.settings();
        if (settings.get(ArrayVocabulary.ROUTING) != Routing.BUFFERLESS) {
            architectureSettings().forEach(key -> Fabrics.refuseUnlessUsual(settings, key, "routing = bufferless"));
        }
    }

    @Override
    public Fabric equip(Fabric fabric, Component architecture) {
        Settings settings = architecture.settings();
        if (fabric.routing() != Routing.BUFFERLESS) {
            return fabric;
        }
        return fabric.with(fabric.features().withRouters(
                new Features.Spills(settings.get(SPILL_STORE_CYCLES), settings.get(SPILL_LOAD_CYCLES)),
                Optional.of(new Features.Divisions(settings.get(RECONFIGURATION_CYCLES)))
                        .filter(any -> settings.get(TIME_DIVISIONS))));
    }
}
