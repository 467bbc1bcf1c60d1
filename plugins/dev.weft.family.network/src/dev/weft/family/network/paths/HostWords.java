package dev.weft.family.network.paths;

import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.model.value.Values;
import java.util.List;

/** The parts of a design that say what the host sends, how fast, and to which model of the fabric. */
final class HostWords {
    private static final int MILLION = 1_000_000;
    private static final double WIDEST = 65_536;
    private static final double COLDEST = 1e-12;
    private static final double HOTTEST = 1e12;

    static final SettingKey<Integer> PERIOD = integer("period", 1, 1000 * MILLION, 200, "The cycles between sendings.");
    static final SettingKey<Double> TOLERANCE =
            share("tolerance", 0.001, "By what share of itself, or of 1, a cost may differ from the kernel's.");

    static final SettingKey<Integer> COUNT = integer("count", 1, MILLION, 1, "The paths to send.");
    static final SettingKey<List<Double>> SCATTER = SettingKey.withDefault(
            "scatter",
            SettingType.number(0, WIDEST).list(),
            List.of(),
            "For each point, the cells by which x and y may grow at random. The last serves all later points.");
    static final SettingKey<List<List<Double>>> OTHERS = SettingKey.withDefault(
            "others",
            new SettingType<>(
                    "a list of paths, each a list of [x, y]",
                    List.of(),
                    (value, subject, place) -> Values.items(value, place).stream()
                            .map(path -> SettingType.number(0, WIDEST)
                                    .list()
                                    .reader()
                                    .read(path, subject, place))
                            .toList()),
            List.of(),
            "Paths to send in turn with the design's own.");

    static final SettingKey<Double> INSERTION = share("insertion", 0.1, "The odds that a path gets one more point.");
    static final SettingKey<Double> SHIFT = share("shift", 0.5, "The odds that one point of a child moves.");
    static final SettingKey<Double> REACH =
            number("reach", 0, WIDEST, 1, "The side of the square in which a point moves, in cells.");
    static final SettingKey<Integer> POPULATIONS = integer("populations", 1, 1000, 10, "The populations on the ring.");
    static final SettingKey<Integer> SIZE = integer("size", 2, MILLION, 100, "The paths in a population.");
    static final SettingKey<Integer> GENERATIONS =
            integer("generations", 1, MILLION, 200, "The random start and the turns that breed.");
    static final SettingKey<Double> ELITE = share("elite", 0.05, "The share that is kept and not sent again.");
    static final SettingKey<Double> RESEND_BELOW =
            share("resend_below", 0.8, "With a smaller share completed, a turn resends the dropped paths.");
    static final SettingKey<Integer> MIGRATION_PERIOD =
            integer("migration_period", 1, MILLION, 10, "The generations between migrations.");
    static final SettingKey<Double> MIGRANTS = share("migrants", 0.02, "The share that goes to the next population.");
    static final SettingKey<Integer> CHAINS = integer("chains", 1, MILLION, 16, "The chains that run side by side.");
    static final SettingKey<Integer> STEPS = integer("steps", 1, MILLION, 1000, "The paths that each chain tries.");
    static final SettingKey<Double> FIRST_TEMPERATURE =
            number("first_temperature", COLDEST, HOTTEST, 1, "In the units of the cost.");
    static final SettingKey<Double> LAST_TEMPERATURE =
            number("last_temperature", COLDEST, HOTTEST, 0.001, "The temperature falls geometrically to this.");

    static final SettingKey<Integer> WINDOW = integer("window", 1, MILLION, 31, "The returns between two adaptations.");
    static final SettingKey<Double> LEAST_DROPS = share("least_drops", 0.05, "Below this share, the host speeds up.");
    static final SettingKey<Double> MOST_DROPS = share("most_drops", 0.2, "Above this share, the host slows down.");
    static final SettingKey<Double> SLOWING =
            number("slowing", 0, 100, 1, "The share by which the period grows if all is dropped.");
    static final SettingKey<Double> QUICKENING =
            share("quickening", 0.1, "The share by which the period shrinks if nothing is dropped.");

    static final SettingKey<Integer> TICK = integer("tick", 1, MILLION, 200, "The cycles between returns.");
    static final SettingKey<Integer> SAFE =
            integer("safe", 0, 10_000, 20, "Up to so many active paths, none is dropped.");
    static final SettingKey<Integer> FULL = integer("full", 1, 10_000, 25, "From so many, one is sure to be dropped.");
    static final SettingKey<Double> LOSS = SettingKey.optional(
            "loss", SettingType.number(0, 1), "The odds that a path is dropped, in place of `safe` and `full`.");
    static final SettingKey<Integer> CHECKS =
            integer("checks", 0, 10_000, 20, "The paths, beside the best, that the nodes then walk as a check.");

    static final PartKind STREAM = PartKind.of(
            "path_stream", "A host that sends given or random paths.", PERIOD, TOLERANCE, COUNT, SCATTER, OTHERS);
    static final PartKind GENETIC = PartKind.of(
            "genetic_search",
            "A host that breeds the cheapest path between the ends of the design's.",
            PERIOD,
            TOLERANCE,
            POPULATIONS,
            SIZE,
            GENERATIONS,
            ELITE,
            RESEND_BELOW,
            MIGRATION_PERIOD,
            MIGRANTS,
            INSERTION,
            SHIFT,
            REACH);
    static final PartKind ANNEALING = PartKind.of(
            "annealing_search",
            "A host that anneals the cheapest path between the ends of the design's.",
            PERIOD,
            TOLERANCE,
            CHAINS,
            STEPS,
            FIRST_TEMPERATURE,
            LAST_TEMPERATURE,
            INSERTION,
            REACH);
    static final PartKind ADAPTATION = PartKind.of(
            "rate_adaptation",
            "Adapts the host's period to the drops.",
            WINDOW,
            LEAST_DROPS,
            MOST_DROPS,
            SLOWING,
            QUICKENING);
    static final PartKind ABSTRACT =
            PartKind.of("abstract_fabric", "A quick estimate in place of the nodes.", TICK, SAFE, FULL, LOSS, CHECKS);

    private HostWords() {}

    private static SettingKey<Integer> integer(String name, int least, int most, int usual, String help) {
        return NetworkVocabulary.integer(name, least, most, usual, help);
    }

    private static SettingKey<Double> number(String name, double least, double most, double usual, String help) {
        return SettingKey.withDefault(name, SettingType.number(least, most), usual, help);
    }

    private static SettingKey<Double> share(String name, double usual, String help) {
        return number(name, 0, 1, usual, help);
    }
}
