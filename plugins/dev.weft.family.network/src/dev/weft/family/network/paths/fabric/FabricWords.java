package dev.weft.family.network.paths.fabric;

import dev.weft.engine.family.Component;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The parts of an architecture that make its nodes store and forward. */
public final class FabricWords {
    private static final int MOST = 1_000_000_000;

    static final SettingKey<Integer> FIFO_WORDS =
            NetworkVocabulary.integer("fifo_words", 8, 65_536, 128, "The depth of an input FIFO: a power of two.");
    static final SettingKey<Integer> HEADER_WORDS =
            NetworkVocabulary.integer("header_words", 3, 64, 5, "The 32-bit words of a packet's header.");
    static final SettingKey<Integer> TIMEOUT = NetworkVocabulary.integer(
            "timeout", 0, MOST, 1500, "The cycles after which a packet that is not granted is dropped; 0 for never.");
    static final SettingKey<Integer> TIMER_SHIFT =
            NetworkVocabulary.integer("timer_shift", 0, 16, 0, "Timers count once in 2 to this power of cycles.");
    static final SettingKey<Integer> ADDRESS_BITS = NetworkVocabulary.integer(
            "address_bits", 1, 16, 16, "The bits of an address on the chain, where all ones is the host's.");
    static final SettingKey<Integer> ANSWER_SPACING = NetworkVocabulary.integer(
            "answer_spacing", 1, 4096, 6, "Grants and rejects on the chain pass a register in every so many nodes.");
    static final SettingKey<Integer> MAX_VISITS = NetworkVocabulary.integer(
            "max_visits", 1, MOST, 100_000, "A packet that is served more often is an error of the nodes' program.");
    static final SettingKey<Value.Instance> PLACEMENT = SettingKey.optional(
            "placement", SettingType.kernel(), "The kernel that gives each cell of the map its node and its slot.");
    static final SettingKey<Value.Instance> PROGRAM =
            SettingKey.optional("program", SettingType.kernel(), "The kernel that serves a packet on its path.");
    static final SettingKey<Integer> STORE_CYCLES =
            NetworkVocabulary.integer("store_cycles", 1, 10_000, 4, "The time to store one value of the map.");

    public static final PartKind NODES = PartKind.of(
            "store_and_forward",
            "Nodes that take whole packets, and a chain through them from and to a host.",
            FIFO_WORDS,
            HEADER_WORDS,
            TIMEOUT,
            TIMER_SHIFT,
            ADDRESS_BITS,
            ANSWER_SPACING,
            MAX_VISITS,
            PLACEMENT);
    public static final PartKind WALKER =
            PartKind.of("walker", "A processor that works on packets and steers them.", PROGRAM, STORE_CYCLES);

    private FabricWords() {}

    /** The part of a body that is of one of some kinds. There may not be two. */
    public static Optional<Component> single(Component body, PartKind... kinds) {
        List<Component> found = body.parts().stream()
                .filter(part -> Stream.of(kinds).anyMatch(kind -> kind.name().equals(part.kind())))
                .toList();
        if (found.size() > 1) {
            throw new ModelException(
                    found.get(1).location(),
                    Wording.quote(body.name()) + " already has the "
                            + Wording.quote(found.get(0).kind()) + " "
                            + Wording.quote(found.get(0).name()) + ", and can have only one");
        }
        return found.stream().findFirst();
    }
}
