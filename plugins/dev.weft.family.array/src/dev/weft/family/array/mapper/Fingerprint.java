package dev.weft.family.array.mapper;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A memo's key: a digest of all that a {@link Stage} depends on. Names and locations are no part of that. */
record Fingerprint(String digest) {
    /** Of the graph, the array and the seed. */
    static Fingerprint of(MappingProblem problem, long seed) {
        Fabric fabric = problem.fabric();
        StringBuilder text = new StringBuilder();
        text.append(List.of(
                seed,
                fabric.rows(),
                fabric.cols(),
                fabric.routing(),
                fabric.switches(),
                fabric.contexts(),
                fabric.features()));
        Map<String, Integer> opcodes = new LinkedHashMap<>();
        for (Operation operation : problem.graph().operations()) {
            opcodes.putIfAbsent(operation.opcode(), opcodes.size());
            text.append(opcodes.get(operation.opcode()))
                    .append(operation.hasResult())
                    .append(fabric.presets(operation));
            operation
                    .array()
                    .filter(any -> !fabric.features().memory().isIdeal())
                    .ifPresent(text::append);
        }
        for (Edge edge : problem.graph().edges()) {
            text.append(List.of(edge.from(), edge.to(), edge.distance(), edge.kind()));
        }
        Map<PeType, String> types = new IdentityHashMap<>();
        for (PeType pe : fabric.pes()) {
            text.append(types.computeIfAbsent(
                    pe,
                    type -> List.of(type.file(), type.readPorts(), type.writePorts(), type.inputBuffers())
                            + opcodes.keySet().stream()
                                    .map(opcode -> type.supports(opcode) ? type.latency(opcode) : 0)
                                    .toList()
                                    .toString()));
        }
        fabric.links()
                .forEach(link ->
                        text.append(link.from()).append('>').append(link.to()).append(' '));
        return digest(text);
    }

    /** Of a step from this stage, with the pins that the next one obeys. */
    Fingerprint then(String step, List<Pin> pins) {
        StringBuilder text = new StringBuilder(digest).append(step);
        pins.forEach(
                pin -> text.append(List.of(pin.operation(), pin.pe(), pin.time().orElse(-1))));
        return digest(text);
    }

    private static Fingerprint digest(CharSequence text) {
        try {
            byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
            return new Fingerprint(HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
