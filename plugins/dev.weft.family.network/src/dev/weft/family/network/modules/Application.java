package dev.weft.family.network.modules;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Direction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The modules of a design and the signals that exist from the start, checked.
 *
 * @param host the application's own ports
 * @param kernel says what the application computes
 * @param signals the sinks of each driver
 */
record Application(ModuleKind host, Program kernel, Map<ModuleKind, ModuleCode> modules, Map<End, List<End>> signals) {
    /** Each is typed for itself, since its code sees its own indices. */
    private static final int MOST_MODULES = 4096;

    /** A port of the instance that exists from the start. */
    record End(ModuleKind module, int slot) {
        DataType type() {
            return module.slot(slot).type();
        }

        @Override
        public String toString() {
            return Wording.quote((module.isHost() ? "" : module.name() + ".") + module.nameOf(slot));
        }
    }

    /** The room is what one module may take of a scratch-pad, in bytes. */
    static Application of(Component part, Program kernel, int room) {
        if (part.parts().size() > MOST_MODULES) {
            throw new ModelException(
                    part.parts().get(MOST_MODULES).location(),
                    "a program declares at most " + MOST_MODULES + " modules; `create` makes more instances");
        }
        Diagnostics errors = new Diagnostics();
        ModuleKind host = new ModuleKind(part);
        Map<String, ModuleKind> kinds = new LinkedHashMap<>();
        part.parts().forEach(module -> errors.attempt(() -> kinds.put(module.name(), new ModuleKind(module))));
        errors.throwIfErrors();
        Application application = new Application(host, kernel, new LinkedHashMap<>(), new LinkedHashMap<>());
        for (ModuleKind kind : kinds.values()) {
            if (!kind.isAbstract()) {
                errors.attempt(() -> application.modules.put(kind, ModuleCode.of(kind, kinds, room)));
            }
        }
        Map<End, End> drivers = new HashMap<>();
        part.wires().forEach(wire -> errors.attempt(() -> application.connect(wire, kinds, drivers)));
        part.slots().forEach(slot -> errors.attempt(() -> application.checkHostPort(slot, room)));
        for (Program.DataParameter data : kernel.parameters()) {
            errors.attempt(() -> application.requirePort(data));
        }
        errors.throwIfErrors();
        return application;
    }

    Settings settings() {
        return host.part().settings();
    }

    Location location() {
        return host.part().location();
    }

    private void connect(Component.Wire wire, Map<String, ModuleKind> kinds, Map<End, End> drivers) {
        Location place = wire.location();
        End from = end(wire.from(), kinds, place);
        End to = end(wire.to(), kinds, place);
        if (from.module().isSink(from.slot())) {
            throw new ModelException(place, from + " takes values, so it cannot drive " + to);
        }
        if (!to.module().isSink(to.slot())) {
            throw new ModelException(place, "a signal has one driver, but both " + from + " and " + to + " drive this");
        }
        if (!from.type().equals(to.type())) {
            throw new ModelException(
                    place,
                    from + " is " + Wording.quote(from.type()) + ", but " + to + " is " + Wording.quote(to.type()));
        }
        List<End> sinks = signals.computeIfAbsent(from, any -> new ArrayList<>());
        if (sinks.contains(to)) {
            throw new ModelException(place, from + " is connected to " + to + " twice");
        }
        End other = drivers.putIfAbsent(to, from);
        if (other != null && !to.module().isMerged(to.slot())) {
            throw new ModelException(
                    place,
                    "a signal has one driver, but both " + other + " and " + from + " drive " + to
                            + (to.module().isHost() ? "" : "; list it in `merged` to take both signals"));
        }
        sinks.add(to);
        if (from.module() == to.module()
                && !to.module().isHost()
                && !to.module().isSensitive(to.slot())) {
            to.module().hold(to.slot());
        }
    }

    private End end(String path, Map<String, ModuleKind> kinds, Location place) {
        int dot = path.indexOf('.');
        if (dot < 0 && kinds.containsKey(path)) {
            throw new ModelException(place, Wording.quote(path) + " is a module; name one of its ports");
        }
        ModuleKind module = dot < 0 ? host : kinds.get(path.substring(0, dot));
        if (module.isTemplate()) {
            throw new ModelException(
                    place, Wording.quote(module.name()) + " is a template, so only code can connect its instances");
        }
        return new End(module, module.port(path.substring(dot + 1), place));
    }

    private void checkHostPort(Component.Slot port, int room) {
        String name = port.declaration().getName();
        Program.DataParameter data = kernel.parameters().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Sources.error(
                        port.declaration(),
                        "the kernel has no data " + Wording.quote(name)
                                + Wording.hint(
                                        name,
                                        kernel.parameters().stream()
                                                .map(Program.DataParameter::name)
                                                .toList())));
        if (data.direction() != port.direction()
                || !data.type().element().equals(port.type().element())) {
            throw Sources.error(
                    port.declaration(),
                    "the kernel has " + declarationOf(data) + ", so this port needs that direction and element type");
        }
        if (Contents.bytesOf(port.type()) > room) {
            throw Sources.error(
                    port.declaration(),
                    Wording.quote(name) + " does not fit half a scratch-pad, which is " + room
                            + " bytes; a smaller port passes the data in pieces");
        }
    }

    private void requirePort(Program.DataParameter data) {
        if (data.direction() == Direction.INOUT) {
            throw new ModelException(data.location(), "a program has no `inout` data; use `in` and `out`");
        }
        if (IntStream.range(0, host.slots()).noneMatch(slot -> host.nameOf(slot).equals(data.name()))) {
            throw new ModelException(
                    location(), Wording.quote(host.name()) + " needs a port for the kernel's " + declarationOf(data));
        }
    }

    private static String declarationOf(Program.DataParameter data) {
        return Wording.quote(data.direction() + " " + data.name() + ": " + data.type());
    }
}
