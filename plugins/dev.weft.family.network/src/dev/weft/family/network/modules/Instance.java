package dev.weft.family.network.modules;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One module at run time. Messages name it by reference; each service keeps to its own side of it. */
final class Instance {
    private final ModuleKind kind;
    private final int number;
    private final boolean isFirst;
    private final long[] arguments;
    private final List<Port> ports;
    private final Port state;

    Instance(ModuleKind kind, int number, boolean isFirst, long[] arguments) {
        this.kind = kind;
        this.number = number;
        this.isFirst = isFirst;
        this.arguments = arguments;
        ports = IntStream.range(0, kind.slots())
                .mapToObj(slot -> new Port(this, slot))
                .toList();
        state = new Port(this, Port.STATE);
    }

    ModuleKind kind() {
        return kind;
    }

    int number() {
        return number;
    }

    /** The first values of its scalar variables, as far as `create` gave them. */
    long[] arguments() {
        return arguments;
    }

    Port port(int slot) {
        return slot == Port.STATE ? state : ports.get(slot);
    }

    /** Its state comes last. */
    List<Port> ports() {
        return Stream.concat(ports.stream(), Stream.of(state)).toList();
    }

    @Override
    public String toString() {
        return kind.isHost() ? "host" : kind.name() + (isFirst ? "" : "#" + number);
    }
}
