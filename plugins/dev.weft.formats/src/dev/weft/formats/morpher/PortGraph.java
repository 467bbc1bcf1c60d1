package dev.weft.formats.morpher;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** The ports and wires of one kind of PE, with its submodules dissolved. A port is named by its path. */
final class PortGraph {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_SIZE = 20_000;
    private static final int MAX_UNITS = 16;

    /** A datapath, which starts one of its operations in a cycle. */
    record Unit(String name, JsonValue operations, Set<String> operands, Set<String> results) {}

    /** No wire joins the two ends, since a value takes a cycle from one to the other. */
    record Register(String input, String output) {}

    /** Two ports that cannot be used in one cycle. */
    record Conflict(String one, String other, Location location) {}

    private final JsonValue modules;
    private final Wires wires = new Wires();
    private final Set<String> ports = new LinkedHashSet<>();
    private final Map<String, Register> registers = new LinkedHashMap<>();
    private final List<Unit> units = new ArrayList<>();
    private final List<Conflict> conflicts = new ArrayList<>();
    private int size;

    PortGraph(Instance pe, JsonValue modules) {
        this.modules = modules;
        add(pe, "", 0);
    }

    Wires wires() {
        return wires;
    }

    List<Register> registers() {
        return List.copyOf(registers.values());
    }

    List<Unit> units() {
        return units;
    }

    List<Conflict> conflicts() {
        return conflicts;
    }

    private void add(Instance instance, String path, int depth) {
        JsonValue module = instance.module();
        if (depth > MAX_DEPTH) {
            throw instance.use().fault("modules nest more than " + MAX_DEPTH + " deep; does one contain itself?");
        }
        grow(module);
        for (List<String> lists : List.of(List.of("INPUTS", "OUTPUTS", "INTERNALS", "REGS"), Instance.SOCKET_LISTS)) {
            instance.ports(lists).forEach(port -> {
                grow(module);
                ports.add(path + port);
            });
        }
        instance.ports(List.of("REGS"))
                .map(name -> path + name)
                .forEach(name -> registers.put(name, new Register("the input of " + name, name)));
        List<Instance> inner = Instance.listedIn(module.optional("SUBMODS"), modules);
        inner.forEach(submodule -> add(submodule, path + submodule.name() + ".", depth + 1));
        if (module.has("OPS")) {
            List<Instance> datapaths =
                    inner.stream().filter(each -> !each.module().has("REGS")).toList();
            datapaths.forEach(datapath -> addUnit(datapath, path + datapath.name() + ".", module));
            if (datapaths.isEmpty()) {
                addUnit(instance, path, module);
            }
        }
        forEachPair(module.optional("CONNECTIONS"), path, (ends, place) -> {
            Register register = registers.get(ends.get(1));
            wires.connect(ends.get(0), register == null ? ends.get(1) : register.input());
        });
        forEachPair(
                module.optional("CONFLICTS"),
                path,
                (ends, place) -> conflicts.add(new Conflict(ends.get(0), ends.get(1), place)));
    }

    private void addUnit(Instance datapath, String path, JsonValue owner) {
        Map<String, Set<String>> ends = new HashMap<>();
        for (String list : List.of("INPUTS", "OUTPUTS")) {
            ends.put(list, new LinkedHashSet<>());
            datapath.ports(List.of(list)).forEach(port -> ends.get(list).add(path + port));
            if (ends.get(list).isEmpty()) {
                throw datapath.module().fault("a datapath needs \"" + list + "\"");
            }
        }
        if (units.size() == MAX_UNITS) {
            throw datapath.use().fault("a PE may have " + MAX_UNITS + " datapaths");
        }
        String name = path.isEmpty() ? datapath.type() : path.substring(0, path.length() - 1);
        units.add(new Unit(name, owner.required("OPS"), ends.get("INPUTS"), ends.get("OUTPUTS")));
    }

    private void forEachPair(JsonValue table, String path, BiConsumer<List<String>, Location> action) {
        table.members().forEach((from, targets) -> {
            String source = resolve(from, path, targets);
            for (JsonValue target : targets.elements()) {
                grow(target);
                action.accept(List.of(source, resolve(target.text(), path, target)), target.location());
            }
        });
    }

    private String resolve(String reference, String path, JsonValue place) {
        String port = path + reference.replaceFirst("^THIS\\.", "");
        if (!ports.contains(port)) {
            throw place.fault("there is no port " + Excerpts.quote(port) + Wording.didYouMean(port, ports));
        }
        return port;
    }

    private void grow(JsonValue place) {
        if (++size > MAX_SIZE) {
            throw place.fault("a PE may have " + MAX_SIZE + " modules, ports and connections");
        }
    }
}
