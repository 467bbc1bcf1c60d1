package dev.weft.family.dataflow.irregular;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.dataflow.irregular.fabric.Fabric;
import dev.weft.family.dataflow.irregular.fabric.Hardware;
import dev.weft.family.dataflow.irregular.fabric.Mode;
import dev.weft.family.dataflow.irregular.phase.LocalOptimiser;
import dev.weft.family.dataflow.irregular.phase.Placement;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The parts and settings of a fabric that configures itself. */
final class IrregularWords {
    static final String ANCHOR = "anchor";
    static final String SCATTER = "scatter";
    static final String GATE_NODE = "gate_node";
    static final String WIRES = "wires";
    static final String OPTIMISER = "optimiser";

    private static final int MOST_CYCLES = 1_000_000;
    private static final SettingType<Double> LENGTH = SettingType.number(0, 10_000);
    private static final SettingType<Integer> NODE_NUMBER = SettingType.integer(0, Fabric.MOST_NODES - 1);
    private static final SettingType<Mode> MODE = SettingType.choice(Mode.class);

    static final SettingKey<Integer> KEY = SettingKey.withDefault(
            "key",
            SettingType.integer(0, Integer.MAX_VALUE),
            1,
            "Decides all that is random in a fabric with an `anchor`.");

    static final SettingKey<Integer> NODES =
            SettingKey.withDefault("nodes", SettingType.integer(2, Fabric.MOST_NODES), 100, "How many are scattered.");
    static final SettingKey<Double> SIDE = SettingKey.optional(
            "side", SettingType.number(0.001, 10_000), "Of the square; the root of `nodes` unless set.");
    static final SettingKey<Double> SHORTEST =
            SettingKey.withDefault("shortest", LENGTH, 0.0, "The least length of a wire.");
    static final SettingKey<Double> LONGEST =
            SettingKey.withDefault("longest", LENGTH, 2.0, "The greatest length of a wire.");
    static final SettingKey<Integer> MAX_DEGREE = SettingKey.withDefault(
            "max_degree", SettingType.integer(1, Fabric.MOST_PORTS), 4, "The most wires at one node.");
    static final SettingKey<Double> MEAN_DEGREE = SettingKey.optional(
            "mean_degree",
            SettingType.number(0, Fabric.MOST_PORTS),
            "Growth stops when nodes have so many wires on average.");

    static final SettingKey<Integer> DATA_BITS = SettingKey.withDefault(
            "data_bits", SettingType.integer(1, Long.SIZE), 4, "The widest value that a gate takes.");
    static final SettingKey<Integer> DEPTH = SettingKey.withDefault(
            "depth",
            SettingType.integer(1, 1024),
            4,
            "The packets in each port's input buffer, and in its output buffer.");
    static final SettingKey<Hardware.Buffering> BUFFERING = SettingKey.withDefault(
            "buffering",
            SettingType.choice(Hardware.Buffering.class),
            Hardware.Buffering.PER_PORT,
            "Whether the decoder polls a buffer for each port, or reads a common one.");
    static final SettingKey<Integer> POLL_CYCLES = SettingKey.withDefault(
            "poll_cycles", SettingType.integer(0, MOST_CYCLES), 1, "The time to look into a buffer.");
    static final SettingKey<Map<Mode, Integer>> DECODE_CYCLES = SettingKey.withDefault(
            "decode_cycles",
            MODE.table(SettingType.integer(1, MOST_CYCLES)),
            Map.of(),
            "The time to decode a packet, by its mode; a cycle for each bit unless set.");
    static final SettingKey<Double> PORT_ENERGY = SettingKey.withDefault(
            "port_energy",
            SettingType.amount("pJ"),
            1.0,
            "What decoding a packet takes, for each port that the node has.");
    static final SettingKey<Map<Mode, Double>> PORT_ENERGIES = SettingKey.withDefault(
            "port_energies",
            MODE.table(SettingType.amount("pJ")),
            Map.of(),
            "In place of `port_energy`, for some modes.");
    static final SettingKey<Integer> GATE_CYCLES =
            SettingKey.withDefault("gate_cycles", SettingType.integer(1, MOST_CYCLES), 1, "The delay of a gate.");

    static final SettingKey<Integer> PACKET_BITS =
            SettingKey.withDefault("packet_bits", SettingType.integer(1, 65_536), 128, "The length of every packet.");
    static final SettingKey<Map<Field, Integer>> FIELDS = SettingKey.withDefault(
            "fields",
            SettingType.choice(Field.class).table(SettingType.integer(1, 65_536)),
            Map.of(),
            "The bits of a packet's fields. One that would overflow gives a warning.");
    static final SettingKey<Double> BIT_DELAY = SettingKey.withDefault(
            "bit_delay",
            SettingType.amount("ns"),
            1.0,
            "The time of a bit on a wire of length 1. It grows with the square of the length.");
    static final SettingKey<Double> BIT_ENERGY = SettingKey.withDefault(
            "bit_energy",
            SettingType.amount("pJ"),
            0.001,
            "The energy of a bit on a wire of length 1. It grows with the length.");
    static final SettingKey<Hardware.Timing> TIMING = SettingKey.withDefault(
            "timing",
            SettingType.choice(Hardware.Timing.class),
            Hardware.Timing.WORST_CASE,
            "Whether a hop takes the time of the longest permitted wire, or that of its own.");
    static final SettingKey<Boolean> DUPLEX = SettingKey.withDefault(
            "duplex", SettingType.bool(), false, "Whether packets may cross a wire both ways at once.");
    static final SettingKey<Double> DEFECTS =
            SettingKey.withDefault("defects", SettingType.number(0, 1), 0.0, "The chance that a wire is dead.");
    static final SettingKey<List<Integer>> DEAD = SettingKey.withDefault(
            "dead", NODE_NUMBER.list(), List.of(), "Pairs of nodes whose wire is dead: `[[0, 1], [4, 7]]`.");

    static final SettingKey<Integer> NODE =
            SettingKey.optional("node", NODE_NUMBER, "The anchor's number, row by row in a grid; random unless set.");
    static final SettingKey<Integer> LEVELS = SettingKey.withDefault(
            "levels", SettingType.integer(1, Fabric.MOST_NODES), Fabric.MOST_NODES, "The greatest depth of the tree.");
    static final SettingKey<Placement.Spread> SPREAD = SettingKey.withDefault(
            "spread",
            SettingType.choice(Placement.Spread.class),
            Placement.Spread.ROUND_ROBIN,
            "To which branch an occupied node passes a gate.");
    static final SettingKey<Integer> OPEN_ROWS = SettingKey.withDefault(
            "open_rows", SettingType.integer(1, Fabric.MOST_NODES), 1, "How many gates may look for a node at once.");
    static final SettingKey<Integer> OPEN_SETS = SettingKey.withDefault(
            "open_sets", SettingType.integer(1, 256), 1, "How many data sets may be under way at once.");

    static final SettingKey<Scope> SCOPE = SettingKey.withDefault(
            "scope",
            SettingType.choice(Scope.class),
            Scope.LOCAL,
            "Whether physical neighbours swap gates by themselves, or any two nodes do, as a yardstick.");
    static final SettingKey<Integer> ROUNDS = SettingKey.withDefault(
            "rounds", SettingType.integer(0, 1_000_000), 2000, "How many random nodes the anchor wakes.");
    static final SettingKey<Double> THRESHOLD = SettingKey.withDefault(
            "threshold", SettingType.number(0, 100), 0.9, "A swap needs at least this ratio of old hops to new.");
    static final SettingKey<LocalOptimiser.Update> UPDATE = SettingKey.withDefault(
            "update",
            SettingType.choice(LocalOptimiser.Update.class),
            LocalOptimiser.Update.REDISCOVER,
            "Whether a swap repeats the whole discovery, or its two gates tell their partners.");

    enum Scope {
        LOCAL,
        GLOBAL
    }

    enum Field {
        ADDRESS,
        NET,
        GATE
    }

    private IrregularWords() {}

    static void declare(Words words) {
        words.architecture()
                .settings(KEY)
                .parts(
                        PartKind.of(
                                ANCHOR,
                                "The node from which a fabric of gates configures itself, and its only way in and out.",
                                NODE,
                                LEVELS,
                                SPREAD,
                                OPEN_ROWS,
                                OPEN_SETS),
                        PartKind.of(
                                SCATTER,
                                "Nodes at random places with random wires, in place of a grid.",
                                NODES,
                                SIDE,
                                SHORTEST,
                                LONGEST,
                                MAX_DEGREE,
                                MEAN_DEGREE),
                        PartKind.of(
                                GATE_NODE,
                                "What all nodes are like: buffers, a decoder, and room for one gate.",
                                DATA_BITS,
                                DEPTH,
                                BUFFERING,
                                POLL_CYCLES,
                                DECODE_CYCLES,
                                PORT_ENERGY,
                                PORT_ENERGIES,
                                GATE_CYCLES),
                        PartKind.of(
                                WIRES,
                                "The serial wires between gate nodes.",
                                PACKET_BITS,
                                FIELDS,
                                BIT_DELAY,
                                BIT_ENERGY,
                                TIMING,
                                DUPLEX,
                                DEFECTS,
                                DEAD),
                        PartKind.of(
                                OPTIMISER,
                                "Shortens the routes between gates by moving them.",
                                SCOPE,
                                ROUNDS,
                                THRESHOLD,
                                UPDATE));
    }

    /** The settings of the only part of a kind, or none if there is no such part. */
    static Settings settingsOf(Component architecture, String kind) {
        return part(architecture, kind).map(Component::settings).orElse(new Settings(Map.of()));
    }

    static Optional<Component> part(Component architecture, String kind) {
        List<Component> parts = architecture.partsOf(kind);
        if (parts.size() > 1) {
            throw new ModelException(
                    parts.get(1).location(),
                    "a fabric has only one " + Wording.quote(kind) + "; to change "
                            + Wording.quote(parts.get(0).name()) + ", use its name");
        }
        return parts.stream().findFirst();
    }

    static Location placeOf(Component architecture, String kind, SettingKey<?> setting) {
        return part(architecture, kind).orElse(architecture).placeOf(setting);
    }
}
