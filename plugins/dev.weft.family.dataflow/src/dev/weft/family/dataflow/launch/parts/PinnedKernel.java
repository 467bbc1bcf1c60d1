package dev.weft.family.dataflow.launch.parts;

import dev.weft.engine.family.Task;
import dev.weft.engine.placement.Advice;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Placements;
import dev.weft.engine.placement.Position;
import dev.weft.family.dataflow.launch.compile.Instruction;
import dev.weft.family.dataflow.launch.fabric.KernelMapper;
import dev.weft.family.dataflow.launch.fabric.MappedOp;
import dev.weft.family.dataflow.partition.Pinning;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The HyperOps of a kernel with the design's pins, each of which names a part. Pins act after the mapper, so they
 * change neither the HyperOps nor the names of their instructions.
 */
public final class PinnedKernel implements Placements {
    private final KernelMapper mapper;
    private final List<MappedOp> unpinned;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Map<String, Placed.Pinned> pins = new LinkedHashMap<>();
    private final List<Division> divisions = new ArrayList<>();

    private record Node(int op, int index) {}

    public PinnedKernel(
            KernelMapper mapper, List<MappedOp> unpinned, List<Task.PinRequest> requests, Diagnostics warnings) {
        this.mapper = mapper;
        this.unpinned = unpinned;
        for (int op = 0; op < unpinned.size(); op++) {
            List<Instruction> instructions = unpinned.get(op).op().instructions();
            for (int index = 0; index < instructions.size(); index++) {
                nodes.put(instructions.get(index).name(), new Node(op, index));
            }
        }
        Claims claims = new Claims();
        Map<Integer, Location> lastPins = new HashMap<>();
        for (Task.PinRequest request : requests) {
            if (isKnown(request, warnings)) {
                Position position = new Position(request.site(), request.time());
                claims.add(request.operation(), position).ifPresent(fault -> {
                    throw new ModelException(request.location(), fault);
                });
                pins.put(request.operation(), new Placed.Pinned(position, request.location()));
                lastPins.put(nodes.get(request.operation()).op(), request.location());
            }
        }
        for (int op = 0; op < unpinned.size(); op++) {
            Optional<Division> division = claims.divide(op);
            if (division.isEmpty()) {
                throw new ModelException(lastPins.get(op), lackOfUnits(op));
            }
            divisions.add(division.get());
        }
    }

    private boolean isKnown(Task.PinRequest request, Diagnostics warnings) {
        String name = request.operation();
        if (!nodes.containsKey(name) && nodes.containsKey(name + "#1")) {
            throw new ModelException(
                    request.location(),
                    Wording.quote(name) + " names several instructions; give its statement a label, or write \"" + name
                            + "#1\"");
        }
        if (!nodes.containsKey(name)) {
            warnings.warning(
                    request.location(), "there is no instruction " + Wording.quote(name) + "; `weft map` lists them");
        }
        return nodes.containsKey(name);
    }

    private String lackOfUnits(int op) {
        return "no CEs have the custom units that the parts of "
                + unpinned.get(op).op().name() + " would need";
    }

    /** Pins that go together, by HyperOp and instruction. */
    private final class Claims {
        private final Map<Integer, Map<Integer, Integer>> parts = new HashMap<>();

        /** Says what is wrong with it. */
        Optional<String> add(String name, Position position) {
            if (position.site().size() != 1 || position.time().isPresent()) {
                return Optional.of("an instruction is pinned to a part of its HyperOp, with one number and no time");
            }
            int part = position.site().get(0);
            if (part < 0 || part >= mapper.limits().parts()) {
                return Optional.of("there is no part " + part + "; a HyperOp has at most "
                        + Wording.count(mapper.limits().parts(), "part") + ", counted from 0");
            }
            Node node = nodes.get(name);
            Map<Integer, Integer> own = parts.computeIfAbsent(node.op(), any -> new HashMap<>());
            Integer earlier = own.put(node.index(), part);
            if (earlier != null && earlier != part) {
                return Optional.of(Wording.quote(name) + " is already pinned to part " + earlier);
            }
            int count = Collections.frequency(own.values(), part);
            return count <= capacity()
                    ? Optional.empty()
                    : Optional.of(count + " instructions are pinned to part " + part + " of "
                            + unpinned.get(node.op()).op().name() + ", but a CE holds " + capacity());
        }

        /** Empty if the fabric has no CEs for such parts. */
        Optional<Division> divide(int op) {
            MappedOp given = unpinned.get(op);
            if (!parts.containsKey(op)) {
                return Optional.of(new Division(given, given.partOf()));
            }
            int[] partOf = Pinning.apply(
                    given.op().dag(),
                    given.partOf().stream().mapToInt(part -> part).toArray(),
                    parts.get(op),
                    mapper.limits());
            return mapper.shaped(given.op(), partOf)
                    .map(mapped ->
                            new Division(mapped, Arrays.stream(partOf).boxed().toList()));
        }
    }

    public List<Division> divisions() {
        return Collections.unmodifiableList(divisions);
    }

    int capacity() {
        return mapper.limits().capacity();
    }

    boolean isPinned(String name) {
        return pins.containsKey(name);
    }

    @Override
    public List<Placed> operations() {
        return nodes.values().stream()
                .map(node -> {
                    Instruction instruction =
                            unpinned.get(node.op()).op().instructions().get(node.index());
                    return new Placed(
                            instruction.name(),
                            instruction.opcode(),
                            Position.at(divisions.get(node.op()).partOf().get(node.index())),
                            instruction.location(),
                            Optional.ofNullable(pins.get(instruction.name())));
                })
                .toList();
    }

    @Override
    public List<Position> sites() {
        return IntStream.range(0, mapper.limits().parts())
                .mapToObj(Position::at)
                .toList();
    }

    @Override
    public Advice advise(Map<String, Position> wanted) {
        Map<String, Position> all = new LinkedHashMap<>();
        pins.forEach((name, pin) -> all.put(name, pin.position()));
        all.putAll(wanted);
        Claims claims = new Claims();
        for (Map.Entry<String, Position> pin : all.entrySet()) {
            Optional<String> fault = claims.add(pin.getKey(), pin.getValue());
            if (fault.isPresent()) {
                return new Advice(Advice.Kind.ILLEGAL, fault.get());
            }
        }
        return wanted.keySet().stream()
                .map(name -> nodes.get(name).op())
                .distinct()
                .map(op -> claims.divide(op)
                        .map(after -> compare(divisions.get(op), after, wanted))
                        .orElseGet(() -> new Advice(Advice.Kind.ILLEGAL, lackOfUnits(op))))
                .max(Comparator.comparing(Advice::kind))
                .orElse(Advice.FINE);
    }

    private Advice compare(Division before, Division after, Map<String, Position> wanted) {
        for (int node = 0; node < before.partOf().size(); node++) {
            String name = before.mapped().op().instructions().get(node).name();
            int part = before.partOf().get(node);
            if (!wanted.containsKey(name)
                    && after.partOf().get(node) != part
                    && wanted.containsValue(Position.at(part))
                    && after.members(part).size() == capacity()) {
                return new Advice(
                        Advice.Kind.COSTLY,
                        "part " + part + " would be over its capacity of " + capacity() + ", so " + Wording.quote(name)
                                + " moves to part " + after.partOf().get(node));
            }
        }
        long cutBefore = before.mapped().cutEdges();
        long cutAfter = after.mapped().cutEdges();
        return cutAfter <= cutBefore
                ? Advice.FINE
                : new Advice(Advice.Kind.COSTLY, "the cut edges rise from " + cutBefore + " to " + cutAfter);
    }
}
