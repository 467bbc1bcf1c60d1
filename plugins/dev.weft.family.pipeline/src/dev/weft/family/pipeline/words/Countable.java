package dev.weft.family.pipeline.words;

import dev.weft.kernel.op.Opcode;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The words for what a run counts. */
public final class Countable {
    public static final String ABSDIFF = "absdiff";
    public static final String FIRINGS = "firings";
    public static final String MARKS = "marks";
    public static final String STALLS = "stalls";
    public static final String STARVED = "starved";
    public static final String BLOCKED = "blocked";
    public static final String WAITING = "waiting";
    public static final String OVERFLOWS = "overflows";
    public static final String READS = "reads";
    public static final String WRITES = "writes";

    private static final Set<Opcode> NOT_COMPUTED =
            EnumSet.of(Opcode.CAST, Opcode.MOV, Opcode.BR, Opcode.LOAD, Opcode.STORE);

    public static final List<String> OPERATIONS = Stream.concat(
                    Arrays.stream(Opcode.values())
                            .filter(opcode -> !NOT_COMPUTED.contains(opcode))
                            .map(Opcode::text),
                    Stream.of(ABSDIFF))
            .toList();

    static final List<String> WORDS = Stream.of(
                    OPERATIONS.stream(),
                    Stream.of(FIRINGS, MARKS, STALLS, STARVED, BLOCKED, WAITING, OVERFLOWS, READS, WRITES),
                    Arrays.stream(Resource.values()).map(Resource::word))
            .flatMap(words -> words)
            .toList();

    private Countable() {}
}
