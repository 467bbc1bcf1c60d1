package dev.weft.family.network.cores;

import dev.weft.engine.family.Component;
import dev.weft.engine.result.Breakdown;
import dev.weft.engine.result.Findings;
import dev.weft.family.network.directory.DirectoryFacet;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Sums the slices that an architecture states for its parts. */
record Area(List<Breakdown.Item> items) {
    /** Nothing unless the routers and all parts have an area. */
    static Optional<Area> of(Machine machine, Diagnostics warnings) {
        Component architecture = machine.network().architecture();
        int routers = machine.network().graph().routers();
        List<Breakdown.Item> items = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        architecture
                .settings()
                .find(CoreWords.ROUTER_SLICES)
                .ifPresentOrElse(
                        slices -> items.add(item("routers", "router", routers, slices)),
                        () -> missing.add(Wording.quote(CoreWords.ROUTER_SLICES.name())));
        Map<Kind, Integer> counts = new LinkedHashMap<>();
        DirectoryFacet.partOf(architecture).ifPresent(part -> counts.put(Kind.of("directories", part), routers));
        Stream.concat(
                        machine.cores().stream().map(seat -> Kind.of("cores", seat.part())),
                        machine.memories().stream().map(seat -> Kind.of("memories", seat.part())))
                .forEach(kind -> counts.merge(kind, 1, Integer::sum));
        counts.forEach((kind, count) -> kind.slices()
                .ifPresentOrElse(
                        slices -> items.add(item(kind.group(), kind.name(), count, slices)),
                        () -> missing.add("`fpga_slices` of " + Wording.quote(kind.name()))));
        if (!missing.isEmpty() && !items.isEmpty()) {
            warnings.warning(architecture.location(), "there is no area without " + String.join(", ", missing));
        }
        return missing.isEmpty() ? Optional.of(new Area(items)) : Optional.empty();
    }

    private record Kind(String group, String name, Optional<Integer> slices) {
        static Kind of(String group, Component part) {
            return new Kind(group, part.name(), part.settings().find(DirectoryFacet.SLICES));
        }
    }

    private static Breakdown.Item item(String group, String name, int count, int slices) {
        return new Breakdown.Item(group, name, count, group, (double) count * slices);
    }

    void report(Findings findings) {
        findings.put(new Breakdown(CoreWords.FPGA_SLICES, "area", items));
        findings.note("fpga_slices is calibrated: the area of each part is an input");
    }
}
