package dev.weft.formats.morpher;

import dev.weft.engine.format.Spelling;
import dev.weft.engine.format.text.Excerpts;
import dev.weft.formats.morpher.PortGraph.Unit;
import dev.weft.kernel.op.Opcode;
import dev.weft.model.source.Diagnostics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the {@code OPS} of an array's units into Weft's {@code ops} and {@code latencies}. */
final class Repertoire {
    private static final int MAX_LATENCY = 256;

    /** Opcodes that Morpher lacks, each with the one whose circuit also does it. */
    private static final Map<String, List<String>> ALSO_DOES = Map.of(
            "add", List.of("incr", "getelementptr"),
            "sub", List.of("neg"),
            "xor", List.of("not"),
            "and", List.of("zext", "trunc"),
            "sext", List.of("cast"),
            "shr", List.of("shift"),
            "select", List.of("phi"),
            "cmp", List.of("eq", "ne", "icmp"),
            "lt", List.of("ge"),
            "gt", List.of("le"));

    /** The opcodes that need no quotes. */
    private static final Set<String> WORDS = Stream.of(
                    Arrays.stream(Opcode.values()).map(Opcode::text),
                    ALSO_DOES.keySet().stream(),
                    ALSO_DOES.values().stream().flatMap(List::stream),
                    Stream.of("cmerge", "const", "input", "output"))
            .flatMap(words -> words)
            .collect(Collectors.toSet());

    /** One opcode may stand for several operations, such as the widths of a load. */
    private final Map<String, Set<String>> operationsByOpcode = new HashMap<>();

    private final Diagnostics warnings;

    Repertoire(List<PeKind> kinds, Diagnostics warnings) {
        this.warnings = warnings;
        kinds.stream()
                .flatMap(kind -> kind.units().stream())
                .flatMap(Repertoire::operations)
                .forEach(name -> operationsByOpcode
                        .computeIfAbsent(MorpherOpcodes.translate(name), any -> new HashSet<>())
                        .add(name));
    }

    /** Those that end in CL set up the loop's control, and stand in no graph. */
    private static Stream<String> operations(Unit unit) {
        return unit.operations().members().keySet().stream().filter(name -> !name.endsWith("CL"));
    }

    /** The latency of each opcode that a kind of PE runs. */
    Map<String, Integer> of(PeKind kind) {
        Map<String, Integer> latencies = new LinkedHashMap<>();
        for (Unit unit : kind.units()) {
            operations(unit).map(MorpherOpcodes::translate).distinct().forEach(opcode -> {
                Set<String> needed = operationsByOpcode.get(opcode);
                if (!unit.operations().members().keySet().containsAll(needed)) {
                    kind.warnOfLoss(
                            "it lacks " + Excerpts.quote(opcode) + ", of which it has only some forms", warnings);
                    return;
                }
                Set<Integer> cycles = needed.stream()
                        .map(name -> unit.operations().required(name).number(1, MAX_LATENCY))
                        .collect(Collectors.toSet());
                if (cycles.size() > 1) {
                    kind.warnOfLoss("each form of " + Excerpts.quote(opcode) + " is as slow as the slowest", warnings);
                }
                latencies.merge(opcode, Collections.max(cycles), Math::min);
            });
        }
        for (String opcode : List.copyOf(latencies.keySet())) {
            ALSO_DOES
                    .getOrDefault(opcode, List.of())
                    .forEach(also -> latencies.putIfAbsent(also, latencies.get(opcode)));
        }
        return latencies;
    }

    static List<String> ops(Map<String, Integer> latencies) {
        return latencies.keySet().stream()
                .map(opcode -> WORDS.contains(opcode) ? opcode : Spelling.quoted(opcode))
                .toList();
    }

    /** Only {@code any} can give a latency to an opcode in quotes. */
    List<String> latencies(PeKind kind, Map<String, Integer> latencies) {
        Set<Integer> ofQuoted = latencies.keySet().stream()
                .filter(opcode -> !WORDS.contains(opcode))
                .map(latencies::get)
                .collect(Collectors.toSet());
        if (ofQuoted.size() > 1) {
            kind.warnOfLoss("each opcode that Weft does not know is as slow as the slowest of them", warnings);
        }
        int usual = ofQuoted.isEmpty()
                ? latencies.values().stream().min(Integer::compare).orElse(1)
                : Collections.max(ofQuoted);
        List<String> entries = new ArrayList<>(usual == 1 ? List.of() : List.of("any = " + usual));
        latencies.forEach((opcode, cycles) -> {
            boolean outsideAny = "load".equals(opcode) || "store".equals(opcode);
            if (WORDS.contains(opcode) && cycles != (outsideAny ? 1 : usual)) {
                entries.add(opcode + " = " + cycles);
            }
        });
        return entries;
    }
}
