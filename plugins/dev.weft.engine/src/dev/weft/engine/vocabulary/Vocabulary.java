package dev.weft.engine.vocabulary;

import java.util.List;
import java.util.stream.Stream;

/**
 * The words of a family. Validation and help are driven by it.
 *
 * @param architecture what may stand in an architecture
 * @param design what may stand in a design, beside what every design has
 * @param topologies the words that may follow {@code links}
 * @param metrics in the order in which they are shown, without those that the flow measures itself
 * @param mappers the default first
 */
public record Vocabulary(
        PartKind architecture,
        PartKind design,
        List<PartKind> parts,
        List<Word> topologies,
        List<Metric> metrics,
        List<Word> mappers) {
    /** A word with one line of help. */
    public record Word(String name, String help) {}

    /** A family that has a choice of mappers lets a design name its own. */
    public Vocabulary {
        if (mappers.size() > 1) {
            design = design.withSetting(mapperSetting(mappers));
        }
    }

    private static SettingKey<String> mapperSetting(List<Word> mappers) {
        List<String> names = mappers.stream().map(Word::name).toList();
        return SettingKey.withDefault(
                "mapper",
                SettingType.word(names, "one of " + String.join(", ", names)),
                names.get(0),
                "The mapper, unless the run or the study chooses another.");
    }

    public SettingKey<String> mapperSetting() {
        return mapperSetting(mappers);
    }

    /** A kind that the family does not declare has no settings. */
    public PartKind part(String kind) {
        return parts.stream()
                .filter(part -> part.name().equals(kind))
                .findFirst()
                .orElseGet(() -> PartKind.of(kind, ""));
    }

    public List<Metric> allMetrics() {
        return metricsWith(List.of());
    }

    /** All metrics of a design that has some of its own. */
    public List<Metric> metricsWith(List<Metric> own) {
        return Stream.of(metrics, own, List.of(Metric.MAP_MS, Metric.SIMULATE_MS))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Every word that can be a value. */
    public Stream<String> words() {
        Stream<String> ofSettings = Stream.concat(Stream.of(architecture, design), parts.stream())
                .flatMap(kind -> kind.settings().stream())
                .flatMap(setting -> setting.type().words().stream());
        return Stream.concat(
                ofSettings, Stream.concat(topologies.stream(), mappers.stream()).map(Word::name));
    }
}
