package dev.weft.formats.morpher;

import dev.weft.engine.format.Spelling;
import dev.weft.engine.format.Translation;
import dev.weft.engine.format.text.Excerpts;
import dev.weft.formats.morpher.PeGrid.Link;
import dev.weft.formats.morpher.PeGrid.Site;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Writes an array as an architecture. A setting of the whole array gets the poorest value among its PEs. */
final class ArchitectureText {
    /** Morpher's mapper has these two; the files do not. */
    private static final int HOPS_PER_CYCLE = 4;

    private static final int CONTEXTS = 31;
    private static final int MAX_PORTS = 64;
    private static final int LINE_WIDTH = 110;

    private final PeGrid grid;
    private final List<PeKind> kinds;
    private final Location top;
    private final Diagnostics warnings;
    private final Map<String, String> partNames = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private final List<Location> origins = new ArrayList<>();

    ArchitectureText(PeGrid grid, List<PeKind> kinds, Location top, Diagnostics warnings) {
        this.grid = grid;
        this.kinds = kinds;
        this.top = top;
        this.warnings = warnings;
    }

    Translation write(String name) {
        boolean passesOn = allHave(kind -> kind.datapath().passesOn(), "it passes no value on within a cycle");
        boolean readsOwn = allHave(kind -> kind.datapath().readsOwnResult(), "it cannot read its own result at once");
        boolean exclusive =
                !allHave(kind -> !kind.exclusivePorts(), "it cannot use its registers while it reads a link");
        line(
                "architecture " + Spelling.plain(name) + "("
                        + (passesOn ? "hops_per_cycle = " + HOPS_PER_CYCLE + ", " : "") + "contexts = " + CONTEXTS
                        + ") is array {",
                top);
        Repertoire repertoire = new Repertoire(kinds, warnings);
        kinds.forEach(kind -> part(kind, repertoire, exclusive));
        sites();
        links();
        setting("routing = crossbar", true);
        setting("hops_per_cycle = hops_per_cycle", passesOn);
        setting("holds_result = false", true);
        setting("reads_own_result = false", !readsOwn);
        setting("link_latches = false", true);
        setting("link_buffers = true", buffersLinks());
        setting("exclusive_ports = true", exclusive);
        setting("contexts = contexts", true);
        line("}", top);
        return new Translation(text.toString(), origins);
    }

    private boolean allHave(Predicate<PeKind> ability, String loss) {
        boolean all = kinds.stream().allMatch(ability);
        if (!all) {
            kinds.stream().filter(ability).forEach(kind -> kind.warnOfLoss(loss + ", like the other PEs", warnings));
        }
        return all;
    }

    private boolean buffersLinks() {
        PeKind first = kinds.get(0);
        for (PeKind kind : kinds) {
            if (kind.datapath().buffersLinks() != first.datapath().buffersLinks()) {
                throw kind.pe()
                        .module()
                        .fault("of " + Excerpts.quote(kind.pe().type()) + " and "
                                + Excerpts.quote(first.pe().type())
                                + ", one has a register on each link and one a register file; Weft cannot mix the two");
            }
        }
        return first.datapath().buffersLinks();
    }

    private void part(PeKind kind, Repertoire repertoire, boolean exclusive) {
        Location place = kind.pe().module().location();
        String name = Spelling.plain(kind.pe().type());
        while (partNames.containsValue(name)) {
            name += "_";
        }
        partNames.put(kind.pe().type(), name);
        line("  pe " + name + " {", place);
        Map<String, Integer> opcodes = repertoire.of(kind);
        list("ops", Repertoire.ops(opcodes), place);
        List<String> latencies = repertoire.latencies(kind, opcodes);
        if (!latencies.isEmpty()) {
            list("latencies", latencies, place);
        }
        int registers = kind.datapath().registers().size();
        line("    registers = " + registers + ";", place);
        ports("read_ports", kind.datapath().readPorts(), exclusive, place);
        ports("write_ports", kind.datapath().writePorts(), exclusive, place);
        line("  }", place);
    }

    private void ports(String setting, OptionalInt count, boolean required, Location place) {
        if (count.isPresent() || required) {
            line("    " + setting + " = " + Math.min(count.orElse(MAX_PORTS), MAX_PORTS) + ";", place);
        }
    }

    private void list(String setting, List<String> entries, Location place) {
        StringBuilder line = new StringBuilder("    " + setting + " = [");
        for (int i = 0; i < entries.size(); i++) {
            if (i > 0 && line.length() + entries.get(i).length() > LINE_WIDTH) {
                line(line + ",", place);
                line.replace(0, line.length(), "        ");
            } else if (i > 0) {
                line.append(", ");
            }
            line.append(entries.get(i));
        }
        line(line + "];", place);
    }

    /** The commonest kind fills the grid, and the others take whole columns, whole rows or single sites. */
    private void sites() {
        Map<String, List<Site>> byType = new LinkedHashMap<>();
        grid.pes().forEach((site, pe) -> byType.computeIfAbsent(pe.type(), any -> new ArrayList<>())
                .add(site));
        String commonest = byType.keySet().stream()
                .max(Comparator.comparingInt(type -> byType.get(type).size()))
                .orElseThrow();
        line("  grid " + grid.rows() + ", " + grid.cols() + " of " + partNames.get(commonest) + ";", top);
        byType.remove(commonest);
        byType.forEach((type, sites) -> {
            Map<Integer, Long> inColumn =
                    sites.stream().collect(Collectors.groupingBy(Site::col, Collectors.counting()));
            Map<Integer, Long> inRow = sites.stream().collect(Collectors.groupingBy(Site::row, Collectors.counting()));
            Map<String, Site> regions = new LinkedHashMap<>();
            for (Site site : sites) {
                regions.putIfAbsent(
                        inColumn.get(site.col()) == grid.rows()
                                ? "*, " + site.col()
                                : inRow.get(site.row()) == grid.cols() ? site.row() + ", *" : site.toString(),
                        site);
            }
            regions.forEach((region, site) -> line(
                    "  at " + region + " use " + partNames.get(type) + ";",
                    grid.pes().get(site).use().location()));
        });
    }

    private void links() {
        Map<Link, Location> links = new LinkedHashMap<>(grid.links());
        long neighbours = links.keySet().stream()
                .filter(ArchitectureText::joinsNeighbours)
                .count();
        if (neighbours == 4L * grid.rows() * grid.cols() - 2L * (grid.rows() + grid.cols())) {
            line("  links mesh;", top);
            links.keySet().removeIf(ArchitectureText::joinsNeighbours);
        }
        for (Link link : List.copyOf(links.keySet())) {
            if (links.containsKey(link)) {
                boolean twoWay = links.remove(new Link(link.to(), link.from())) != null;
                line("  links " + link.from() + (twoWay ? " <-> " : " -> ") + link.to() + ";", links.get(link));
            }
        }
    }

    private static boolean joinsNeighbours(Link link) {
        return Math.abs(link.from().row() - link.to().row())
                        + Math.abs(link.from().col() - link.to().col())
                == 1;
    }

    private void setting(String assignment, boolean applies) {
        if (applies) {
            line("  " + assignment + ";", top);
        }
    }

    private void line(String line, Location origin) {
        text.append(line).append('\n');
        origins.add(origin);
    }
}
