package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Link;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.fabric.Topology;
import dev.weft.kernel.op.Opcode;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Turns an elaborated architecture into a fabric. */
final class Fabrics {
    private Fabrics() {}

    static Component.Layout layout(Component architecture) {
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
        Set<Link> links = new TreeSet<>(Comparator.comparingInt(Link::from).thenComparingInt(Link::to));
        for (String topology : architecture.topologies()) {
            links.addAll(Topology.valueOf(topology.toUpperCase(Locale.ROOT)).links(layout.rows(), layout.cols()));
        }
        architecture.links().forEach(link -> links.add(new Link(link.from(), link.to())));
        Routing routing = settings.get(ArrayVocabulary.ROUTING);
        return new Fabric(
                layout.rows(),
                layout.cols(),
                pes,
                List.copyOf(links),
                routing,
                routing == Routing.CROSSBAR ? settings.get(ArrayVocabulary.HOPS_PER_CYCLE) : 1,
                settings.get(ArrayVocabulary.CONTEXTS),
                settings.get(ArrayVocabulary.WIDTH));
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
                part.settings().get(ArrayVocabulary.REGISTERS));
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
