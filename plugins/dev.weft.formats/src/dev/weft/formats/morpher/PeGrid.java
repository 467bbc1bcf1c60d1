package dev.weft.formats.morpher;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The PEs of the top module, and the links between them. Morpher's X is the column, and Y the row. */
final class PeGrid {
    private static final int MAX_SIDE = 256;
    private static final int MAX_CONNECTIONS = 1 << 20;
    private static final Pattern COORDINATE = Pattern.compile("[XY]([-+]\\d{1,6})?");

    record Site(int row, int col) {
        @Override
        public String toString() {
            return row + ", " + col;
        }
    }

    record Link(Site from, Site to) {}

    /** One end of a connection. A module off the grid has no site. */
    private record End(Instance instance, Site site, String port) {
        boolean isIn(List<String> lists) {
            return instance.ports(lists).anyMatch(port::equals);
        }
    }

    private final JsonValue modules;
    private final Diagnostics warnings;
    private final Map<Site, Instance> pes =
            new TreeMap<>(Comparator.comparingInt(Site::row).thenComparingInt(Site::col));
    private final Map<String, End> byName = new HashMap<>();
    private final Map<Link, Location> links = new LinkedHashMap<>();
    private final Set<List<Object>> takenPorts = new HashSet<>();
    private final Map<String, Set<String>> inputsByType = new HashMap<>();
    private final Map<String, Set<String>> outputsByType = new HashMap<>();
    private int rows;
    private int cols;
    private int connections;
    private boolean warnedOfMemory;

    PeGrid(JsonValue top, JsonValue modules, Diagnostics warnings) {
        this.modules = modules;
        this.warnings = warnings;
        List<JsonValue> groups = top.required("SUBMODS").elements();
        groups.forEach(this::placeAll);
        requireFull(top);
        groups.stream().filter(group -> group.has("PATTERN")).forEach(this::connectPattern);
        top.optional("CONNECTIONS").members().forEach((from, targets) -> targets.elements()
                .forEach(to -> connect(resolve(from, top, targets), resolve(to.text(), top, to), to)));
    }

    int rows() {
        return rows;
    }

    int cols() {
        return cols;
    }

    /** Row by row. */
    Map<Site, Instance> pes() {
        return pes;
    }

    Map<Link, Location> links() {
        return links;
    }

    Set<String> linkedInputs(String type) {
        return inputsByType.getOrDefault(type, Set.of());
    }

    Set<String> linkedOutputs(String type) {
        return outputsByType.getOrDefault(type, Set.of());
    }

    private void placeAll(JsonValue group) {
        if (!group.has("PATTERN")) {
            group.members().forEach((type, uses) -> uses.elements().forEach(use -> {
                String name = use.required("name").text();
                // Morpher's templates leave their memories for a script to define.
                boolean isOpen = !isOnGrid(use) && !modules.has(type);
                place(
                        isOpen
                                ? new Instance(name, type, use, modules.optional(type))
                                : Instance.of(name, type, use, modules));
            }));
            return;
        }
        if (!group.required("PATTERN").text().equals("GRID")) {
            throw group.required("PATTERN").fault("the only pattern is \"GRID\"");
        }
        for (JsonValue use : group.required("MODS").elements()) {
            JsonValue type = use.required("MOD");
            Site site = siteOf(use);
            String name = use.has("name")
                    ? use.required("name").text()
                    : type.text() + "_X" + site.col() + "|_Y" + site.row() + "|";
            place(Instance.of(name, type.text(), use, modules));
        }
    }

    private static boolean isOnGrid(JsonValue use) {
        return use.has("X") || use.has("Y");
    }

    private static Site siteOf(JsonValue use) {
        return new Site(
                use.required("Y").number(0, MAX_SIDE - 1), use.required("X").number(0, MAX_SIDE - 1));
    }

    private void place(Instance instance) {
        JsonValue use = instance.use();
        Site site = isOnGrid(use) ? siteOf(use) : null;
        if (site != null) {
            if (pes.putIfAbsent(site, instance) != null) {
                throw use.fault("there is a PE at X " + site.col() + ", Y " + site.row() + " already, on line "
                        + pes.get(site).use().location().line());
            }
            rows = Math.max(rows, site.row() + 1);
            cols = Math.max(cols, site.col() + 1);
        }
        byName.put(instance.name(), new End(instance, site, ""));
    }

    private void requireFull(JsonValue top) {
        for (int index = 0; index < Math.max(1, rows * cols); index++) {
            Site site = new Site(index / Math.max(1, cols), index % Math.max(1, cols));
            if (!pes.containsKey(site)) {
                throw top.fault("there is no PE at X " + site.col() + ", Y " + site.row() + "; a grid has no gaps");
            }
        }
    }

    private void connectPattern(JsonValue pattern) {
        JsonValue size = pattern.required("DIMS");
        int width = size.required("X").number(1, MAX_SIDE);
        int height = size.required("Y").number(1, MAX_SIDE);
        if (width > cols || height > rows) {
            throw size.fault("the PEs fill only X " + cols + " by Y " + rows);
        }
        for (JsonValue rule : pattern.optional("CONNECTIONS").elements()) {
            Site from = offsets(rule, "FROM");
            Site to = offsets(rule, "TO");
            for (int index = 0; index < width * height; index++) {
                count(rule);
                List<Site> ends = List.of(
                        new Site(index / width + from.row(), index % width + from.col()),
                        new Site(index / width + to.row(), index % width + to.col()));
                if (ends.stream()
                        .allMatch(end -> end.row() >= 0 && end.row() < height && end.col() >= 0 && end.col() < width)) {
                    connect(endAt(ends.get(0), rule, "FROM_PORT"), endAt(ends.get(1), rule, "TO_PORT"), rule);
                }
            }
        }
    }

    private static Site offsets(JsonValue rule, String end) {
        return new Site(offset(rule.required(end + "_Y")), offset(rule.required(end + "_X")));
    }

    private static int offset(JsonValue coordinate) {
        Matcher parts = COORDINATE.matcher(coordinate.text().replace(" ", ""));
        if (!parts.matches()) {
            throw coordinate.fault("expected a coordinate such as X or Y-1, not " + Excerpts.quote(coordinate.text()));
        }
        return parts.group(1) == null ? 0 : Integer.parseInt(parts.group(1));
    }

    private End endAt(Site site, JsonValue rule, String key) {
        return checked(new End(pes.get(site), site, rule.required(key).text()), rule.required(key));
    }

    private End resolve(String reference, JsonValue top, JsonValue place) {
        count(place);
        String[] parts = reference.split("\\.", 2);
        End module = parts[0].equals("THIS")
                ? new End(new Instance("THIS", "CGRA", top, top), null, "")
                : byName.get(parts[0]);
        if (module == null || parts.length < 2) {
            throw place.fault("expected an instance and its port, but there is no " + Excerpts.quote(reference));
        }
        return checked(new End(module.instance(), module.site(), parts[1]), place);
    }

    private static End checked(End end, JsonValue place) {
        boolean isDefined = end.instance().module().content() != null;
        if (isDefined && !end.isIn(List.of("INPUTS", "OUTPUTS", "INTERNALS")) && !end.isIn(Instance.SOCKET_LISTS)) {
            throw place.fault(Excerpts.quote(end.instance().type()) + " has no port " + Excerpts.quote(end.port()));
        }
        return end;
    }

    private void count(JsonValue place) {
        if (++connections > MAX_CONNECTIONS) {
            throw place.fault("an array may have " + MAX_CONNECTIONS + " connections");
        }
    }

    private void connect(End from, End to, JsonValue place) {
        if (from.isIn(Instance.SOCKET_LISTS) || to.isIn(Instance.SOCKET_LISTS)) {
            warnOfMemory(place);
            return;
        }
        if (from.site() == null || to.site() == null || from.site().equals(to.site())) {
            leaveOut(place, "a link joins two different PEs");
            return;
        }
        if (!from.isIn(List.of("OUTPUTS")) || !to.isIn(List.of("INPUTS"))) {
            throw place.fault("a link leads from one of a PE's \"OUTPUTS\" to one of another's \"INPUTS\"");
        }
        Link link = new Link(from.site(), to.site());
        List<List<Object>> ports = List.of(List.of(from.site(), from.port()), List.of(to.site(), to.port()));
        if (links.containsKey(link)) {
            leaveOut(place, "there is one link from a PE to another");
        } else if (ports.stream().anyMatch(takenPorts::contains)) {
            leaveOut(place, "two links cannot share a port");
        } else {
            takenPorts.addAll(ports);
            links.put(link, place.location());
            note(outputsByType, from);
            note(inputsByType, to);
        }
    }

    private static void note(Map<String, Set<String>> portsByType, End end) {
        portsByType
                .computeIfAbsent(end.instance().type(), any -> new LinkedHashSet<>())
                .add(end.port());
    }

    private void leaveOut(JsonValue place, String reason) {
        warnings.warning(place.location(), "in Weft the array is poorer: this connection is left out, since " + reason);
    }

    private void warnOfMemory(JsonValue place) {
        if (!warnedOfMemory) {
            warnedOfMemory = true;
            warnings.warning(
                    place.location(),
                    "memories are not imported: in Weft each PE that loads and stores reaches all data,"
                            + " so a mapping may not suit these banks");
        }
    }
}
