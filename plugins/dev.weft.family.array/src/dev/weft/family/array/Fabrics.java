package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.grid.Link;
import dev.weft.engine.grid.Topology;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Switches;
import dev.weft.kernel.op.Opcode;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns an elaborated architecture into a fabric. */
final class Fabrics {
    private Fabrics() {}

    private static Component.Layout layout(Component architecture) {
        return architecture
                .layout()
                .orElseThrow(() -> new ModelException(
                        architecture.location(),
                        Wording.quote(architecture.name()) + " has no PEs; add a grid, as in `grid 4, 4 of P;`"));
    }

    static Fabric of(Component architecture) {
        Component.Layout layout = layout(architecture);
        Settings settings = architecture.settings();
        Map<Component, PeType> types = new IdentityHashMap<>();
        List<PeType> pes = layout.sites().stream()
                .map(site -> types.computeIfAbsent(site, part -> peType(part, settings)))
                .toList();
        // Sorted, so that the same hardware maps the same way however its links were written.
        List<Link> links = Topology.linksOf(architecture, layout.rows(), layout.cols());
        Routing routing = settings.get(ArrayVocabulary.ROUTING);
        Fabric fabric = new Fabric(
                layout.rows(),
                layout.cols(),
                pes,
                List.copyOf(links),
                routing,
                routing == Routing.CROSSBAR ? switches(settings) : Switches.PLAIN,
                settings.get(ArrayVocabulary.CONTEXTS),
                settings.get(ArrayVocabulary.WIDTH));
        for (Facet facet : Facet.ALL) {
            fabric = facet.equip(fabric, architecture);
        }
        return fabric;
    }

    /** Refuses settings that would otherwise be passed over. */
    static void validate(Component architecture) {
        Settings settings = architecture.settings();
        boolean crossbar = settings.get(ArrayVocabulary.ROUTING) == Routing.CROSSBAR;
        if (!crossbar) {
            refuseWithoutCrossbar(settings, ArrayVocabulary.SWITCH_CAPACITY);
            Arrays.stream(Switches.Trait.values())
                    .forEach(trait -> refuseWithoutCrossbar(settings, ArrayVocabulary.setting(trait)));
        }
        boolean exclusive = settings.get(ArrayVocabulary.setting(Switches.Trait.EXCLUSIVE_PORTS));
        Set<Component> parts = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Component part :
                layout(architecture).sites().stream().filter(parts::add).toList()) {
            for (SettingKey<Integer> ports : List.of(ArrayVocabulary.READ_PORTS, ArrayVocabulary.WRITE_PORTS)) {
                if (!crossbar) {
                    refuseWithoutCrossbar(part.settings(), ports);
                } else if (exclusive && part.settings().find(ports).isEmpty()) {
                    throw new ModelException(
                            part.location(),
                            "with `exclusive_ports`, " + Wording.quote(part.name()) + " needs "
                                    + Wording.quote(ports.name()));
                }
            }
        }
    }

    private static void refuseWithoutCrossbar(Settings settings, SettingKey<?> key) {
        refuseUnlessUsual(settings, key, "routing = crossbar");
    }

    /** For a setting that has no effect without another. */
    static void refuseUnlessUsual(Settings settings, SettingKey<?> key, String needed) {
        if (!settings.find(key).equals(key.defaultValue())) {
            throw new ModelException(
                    settings.locate(key).orElseThrow(), Wording.quote(key.name()) + " needs " + Wording.quote(needed));
        }
    }

    private static Switches switches(Settings settings) {
        return new Switches(
                settings.get(ArrayVocabulary.HOPS_PER_CYCLE),
                settings.find(ArrayVocabulary.SWITCH_CAPACITY).orElse(Switches.UNLIMITED),
                Arrays.stream(Switches.Trait.values())
                        .filter(trait -> settings.get(ArrayVocabulary.setting(trait)))
                        .collect(Collectors.toSet()));
    }

    private static PeType peType(Component part, Settings architecture) {
        Set<String> ops = new HashSet<>(part.settings().get(ArrayVocabulary.OPS));
        List<Map<String, Integer>> latencies =
                List.of(part.settings().get(ArrayVocabulary.LATENCIES), architecture.get(ArrayVocabulary.LATENCIES));
        return new PeType(
                part.name(),
                // Every PE can pass a value on, so every PE can copy one.
                opcode -> opcode.equals(Opcode.MOV.text())
                        || !Collections.disjoint(ops, OperationGroups.covering(opcode)),
                opcode -> latency(latencies, opcode),
                part.settings().get(ArrayVocabulary.REGISTERS),
                part.settings().find(ArrayVocabulary.READ_PORTS).orElse(Switches.UNLIMITED),
                part.settings().find(ArrayVocabulary.WRITE_PORTS).orElse(Switches.UNLIMITED),
                part.settings().get(ArrayVocabulary.INPUT_BUFFERS));
    }

    private static int latency(List<Map<String, Integer>> tables, String opcode) {
        for (Map<String, Integer> table : tables) {
            for (String word : OperationGroups.covering(opcode)) {
                if (table.containsKey(word)) {
                    return table.get(word);
                }
            }
        }
        return 1;
    }
}
