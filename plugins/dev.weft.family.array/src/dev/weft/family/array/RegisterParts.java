package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.fabric.RegisterFile;
import dev.weft.family.array.fabric.RegisterSystem;
import dev.weft.family.array.fabric.RowBus;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** The parts that stand for register files and row buses, and the hardware that they make. */
final class RegisterParts {
    private static final SettingType<Integer> COUNT = SettingType.integer(0, 4096);

    static final SettingKey<Integer> IMMEDIATE_BITS = SettingKey.withDefault(
            "immediate_bits",
            SettingType.integer(1, 64),
            16,
            "With register files, the bits of a signed constant that lies in the instruction and takes no register.");
    private static final SettingKey<Integer> SIZE =
            SettingKey.withDefault("size", COUNT, 4, "How many registers it has.");
    private static final SettingKey<Integer> BOUNDARY = SettingKey.optional(
            "boundary",
            COUNT,
            "The last index that rotates: 0 for none, or 1, 3, 7 and so on. The mapper's choice unless set.");
    private static final SettingKey<Integer> ROTATING =
            SettingKey.withDefault("rotating", COUNT, 2, "Registers that rotate.");
    private static final SettingKey<Integer> FIXED =
            SettingKey.withDefault("fixed", COUNT, 2, "Registers that stay put.");
    private static final SettingKey<Integer> OPERATIONS = SettingKey.withDefault(
            "operations",
            SettingType.integer(1, 2),
            1,
            "Of a load or store. With 2, one drives the address bus, and another the data bus in the next cycle.");

    private static final PartKind ROTATING_FILE =
            PartKind.of("rotating_file", "A PE's registers, which all rotate.", SIZE);
    private static final PartKind PROGRAMMABLE_FILE = PartKind.of(
            "programmable_file",
            "A PE's registers, which rotate up to a boundary that is set for each loop.",
            SIZE,
            BOUNDARY);
    private static final PartKind SPLIT_FILE =
            PartKind.of("split_file", "A PE's registers, of which a fixed number rotate.", ROTATING, FIXED);
    private static final PartKind SHARED_FILE = PartKind.of(
            "shared_file",
            "Non-rotating registers in each row. All its PEs can read them in a cycle, and one can write.",
            SIZE);
    private static final PartKind ROW_BUS = PartKind.of(
            "row_bus", "A way to memory in each row, which serves one load or store in a cycle.", OPERATIONS);

    static final List<PartKind> OF_PES = List.of(ROTATING_FILE, PROGRAMMABLE_FILE, SPLIT_FILE);
    static final List<PartKind> OF_ROWS = List.of(SHARED_FILE, ROW_BUS);

    private RegisterParts() {}

    static void validate(Component architecture) {
        Optional<Component> shared = only(architecture, List.of(SHARED_FILE));
        for (Component pe : pes(architecture)) {
            only(pe, OF_PES).ifPresent(part -> {
                if (pe.settings().locate(ArrayVocabulary.REGISTERS).isPresent()) {
                    throw new ModelException(
                            pe.settings().locate(ArrayVocabulary.REGISTERS).orElseThrow(),
                            Wording.quote(pe.name()) + " has its registers in " + Wording.quote(part.name())
                                    + "; leave `registers` out");
                }
                RegisterFile file = file(part);
                if (shared.isPresent() && (file.isProgrammable() || file.mostFixed() > 0)) {
                    throw new ModelException(
                            part.location(),
                            "the non-rotating registers are those of "
                                    + Wording.quote(shared.get().name()) + ", so " + Wording.quote(part.name())
                                    + " must be a `rotating_file`");
                }
            });
        }
        if (!hasFiles(architecture)
                && !architecture.settings().find(IMMEDIATE_BITS).equals(IMMEDIATE_BITS.defaultValue())) {
            throw new ModelException(
                    architecture.settings().locate(IMMEDIATE_BITS).orElseThrow(),
                    "`immediate_bits` needs a register file, such as a `split_file`");
        }
        if (bus(architecture) == RowBus.TWO_OPERATIONS
                && architecture.settings().get(RouterFacet.TIME_DIVISIONS)) {
            throw new ModelException(
                    only(architecture, List.of(ROW_BUS))
                            .orElseThrow()
                            .settings()
                            .locate(OPERATIONS)
                            .orElseThrow(),
                    "two operations in consecutive cycles cannot combine with `time_divisions`; set `operations = 1`");
        }
    }

    /** Counters wrap at powers of two for free, and at other sizes only with a divider. */
    static void warnOfIdealSizes(Component architecture, Diagnostics warnings) {
        pes(architecture).stream()
                .flatMap(pe -> only(pe, OF_PES).stream())
                .filter(part -> Integer.bitCount(file(part).rotating()) > 1)
                .map(part -> Map.entry(part.location(), file(part).rotating()))
                .distinct()
                .forEach(odd -> warnings.warning(
                        odd.getKey(),
                        "a file of " + odd.getValue()
                                + " rotating registers is idealised: hardware rotates a power of two"));
    }

    static Fabric equip(Fabric fabric, Component architecture) {
        RowBus bus = bus(architecture);
        List<Component> sites = sites(architecture);
        Map<PeType, PeType> equipped = new IdentityHashMap<>();
        List<PeType> pes = IntStream.range(0, fabric.size())
                .mapToObj(pe -> equipped.computeIfAbsent(fabric.pe(pe), type -> equip(type, sites.get(pe), bus)))
                .toList();
        OptionalInt shared = only(architecture, List.of(SHARED_FILE)).stream()
                .mapToInt(part -> part.settings().get(SIZE))
                .findFirst();
        Optional<RegisterSystem> registers = Optional.of(
                        new RegisterSystem(shared, architecture.settings().get(IMMEDIATE_BITS)))
                .filter(any -> hasFiles(architecture));
        return fabric.withPes(pes).with(fabric.features().withRegisters(registers, bus));
    }

    private static PeType equip(PeType type, Component pe, RowBus bus) {
        PeType filed = only(pe, OF_PES).map(RegisterParts::file).map(type::with).orElse(type);
        return bus == RowBus.TWO_OPERATIONS ? filed.onAddressBus() : filed;
    }

    private static RegisterFile file(Component part) {
        Settings settings = part.settings();
        if (part.kind().equals(SPLIT_FILE.name())) {
            return RegisterFile.split(settings.get(ROTATING), settings.get(FIXED));
        }
        if (part.kind().equals(ROTATING_FILE.name())) {
            return RegisterFile.split(settings.get(SIZE), 0);
        }
        RegisterFile file = RegisterFile.programmable(settings.get(SIZE));
        Optional<Integer> boundary = settings.find(BOUNDARY);
        if (boundary.isPresent() && !file.boundaries().contains(boundary.get())) {
            throw new ModelException(
                    settings.locate(BOUNDARY).orElseThrow(),
                    "the boundary " + boundary.get()
                            + " is illegal: it must be one less than a power of two, and below the file's size of "
                            + file.size() + "; choose from " + file.boundaries());
        }
        return boundary.map(only -> new RegisterFile(file.size(), 0, List.of(only)))
                .orElse(file);
    }

    private static RowBus bus(Component architecture) {
        return only(architecture, List.of(ROW_BUS))
                .map(part -> part.settings().get(OPERATIONS) == 1 ? RowBus.ONE_OPERATION : RowBus.TWO_OPERATIONS)
                .orElse(RowBus.NONE);
    }

    private static boolean hasFiles(Component architecture) {
        return only(architecture, List.of(SHARED_FILE)).isPresent()
                || sites(architecture).stream()
                        .anyMatch(
                                pe -> !pe.parts().isEmpty() && only(pe, OF_PES).isPresent());
    }

    private static List<Component> sites(Component architecture) {
        return architecture.layout().map(Component.Layout::sites).orElse(List.of());
    }

    /** The kinds of PE that the grid uses. */
    private static List<Component> pes(Component architecture) {
        Set<Component> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return sites(architecture).stream().filter(seen::add).toList();
    }

    private static Optional<Component> only(Component owner, List<PartKind> kinds) {
        List<Component> parts = owner.parts().stream()
                .filter(part -> kinds.stream().anyMatch(kind -> kind.name().equals(part.kind())))
                .toList();
        if (parts.size() > 1) {
            throw new ModelException(
                    parts.get(1).location(),
                    Wording.quote(owner.name()) + " has "
                            + Wording.quote(parts.get(0).name()) + " already, and can have only one such part");
        }
        return parts.stream().findFirst();
    }
}
