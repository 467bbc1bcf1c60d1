package dev.weft.family.network.directory;

import static dev.weft.family.network.NetworkVocabulary.integer;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.network.Facet;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Optional;

/** The {@code directory} part, which puts a directory into every router. */
public final class DirectoryFacet implements Facet {
    public static final Metric DIRECTORY_BITS =
            Metric.of("directory_bits", "The valid bits, tags and core numbers of all directories.");
    public static final SettingKey<Integer> SLICES = SettingKey.optional(
            "fpga_slices", SettingType.integer(0, Integer.MAX_VALUE), "The area of one, from synthesis.");

    private static final String DIRECTORY = "directory";
    private static final int MAX_ENTRIES = 1 << 22;
    private static final SettingKey<Integer> ENTRIES =
            integer("entries", 1, MAX_ENTRIES, 256, "The direct-mapped entries of one router.");
    private static final SettingKey<Integer> STAGES =
            integer("stages", 1, 64, 3, "The cycles of the pipeline in front of each input.");
    private static final SettingKey<Integer> RAM_PORTS =
            integer("ram_ports", 1, 64, 2, "The accesses in a cycle, one for each fixed group of inputs.");
    private static final SettingKey<Boolean> BYPASS = SettingKey.withDefault(
            "bypass", SettingType.bool(), false, "Whether packets that do not need the directory skip its pipeline.");
    private static final SettingKey<Boolean> MERGING = SettingKey.withDefault(
            "merging", SettingType.bool(), false, "Whether a read joins a fetch of its word that is under way.");
    private static final SettingKey<Integer> TIMEOUT =
            integer("timeout", 1, 1_000_000, 1000, "The cycles for which a merged read waits at another core.");
    private static final SettingKey<Double> CORRUPTION = SettingKey.withDefault(
            "corruption", SettingType.number(0, 1), 0.0, "The chance that a lookup finds its entry damaged.");
    private static final SettingKey<Integer> ADDRESS_BITS =
            integer("address_bits", 24, 62, 30, "The bits of a word's address, from which those of a tag follow.");

    @Override
    public void declare(Words words) {
        words.architecture()
                .parts(PartKind.of(
                        DIRECTORY,
                        "In every router, a record of which core last fetched a word, to which reads are redirected.",
                        ENTRIES,
                        STAGES,
                        RAM_PORTS,
                        BYPASS,
                        MERGING,
                        TIMEOUT,
                        CORRUPTION,
                        ADDRESS_BITS,
                        SLICES));
        words.metrics(DIRECTORY_BITS);
    }

    @Override
    public void validate(Component architecture) {
        partOf(architecture).ifPresent(part -> {
            Settings settings = architecture.settings();
            if (settings.get(NetworkVocabulary.CLASSES) < Message.CLASSES) {
                throw new ModelException(
                        settings.locate(NetworkVocabulary.CLASSES).orElse(part.location()),
                        "redirected reads could deadlock unless each leg has its own message class; set `classes = "
                                + Message.CLASSES + ";`");
            }
            long entries = (long) part.settings().get(ENTRIES)
                    * architecture.layout().map(grid -> grid.sites().size()).orElse(1);
            if (entries > MAX_ENTRIES) {
                throw new ModelException(
                        part.placeOf(ENTRIES),
                        "all directories together have at most " + MAX_ENTRIES + " entries, but these have " + entries);
            }
        });
    }

    public static Optional<Component> partOf(Component architecture) {
        List<Component> parts = architecture.partsOf(DIRECTORY);
        if (parts.size() > 1) {
            throw new ModelException(parts.get(1).location(), "a network has one `directory` part for all its routers");
        }
        return parts.stream().findFirst();
    }

    public static DirectoryDesign designOf(Component part) {
        Settings settings = part.settings();
        return new DirectoryDesign(
                settings.get(ENTRIES),
                settings.get(STAGES),
                settings.get(RAM_PORTS),
                settings.get(BYPASS),
                settings.get(MERGING),
                settings.get(TIMEOUT),
                settings.get(CORRUPTION),
                settings.get(ADDRESS_BITS));
    }
}
