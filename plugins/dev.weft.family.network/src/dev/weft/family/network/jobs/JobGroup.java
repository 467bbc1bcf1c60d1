package dev.weft.family.network.jobs;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * A design's {@code jobs} part, checked. Its jobs are numbered generation by generation.
 *
 * @param initial how many exist at the start
 * @param parentOf gives a later job's parent, and never falls
 * @param sizes taken in turn, unless there is a distribution
 * @param homes the cores to which the initial jobs are dealt
 */
record JobGroup(
        int count,
        int initial,
        IntUnaryOperator parentOf,
        List<Integer> sizes,
        Optional<SizeDistribution> distribution,
        int[] homes) {
    private static final SettingType<Integer> SIZE = SettingType.integer(1, Integer.MAX_VALUE);
    private static final SettingType<Integer> NUMBER = SettingType.integer(1, JobSet.MOST_JOBS);

    private static final SettingKey<Integer> COUNT = SettingKey.optional(
            "count", NUMBER, "The jobs, spawned ones included; as many as `sizes` lists unless set.");
    private static final SettingKey<List<Integer>> SIZES =
            SettingKey.optional("sizes", SIZE.list(), "The cycles of each job. A list that is too short repeats.");
    private static final SettingKey<Integer> LEAST =
            SettingKey.optional("least", SIZE, "The cycles of the shortest job that may be drawn.");
    private static final SettingKey<Integer> MOST =
            SettingKey.optional("most", SIZE, "The cycles of the longest job that may be drawn.");
    private static final SettingKey<Double> MEAN =
            SettingKey.optional("mean", SettingType.number(1, Integer.MAX_VALUE), "The mean cycles of drawn jobs.");
    private static final SettingKey<Integer> SPAWN = SettingKey.optional(
            "spawn", NUMBER, "Starts with one job, and lets each spawn so many until there are `count`.");
    private static final SettingKey<List<Integer>> GENERATIONS = SettingKey.optional(
            "generations", NUMBER.list(), "The jobs at the start, those that these spawn, and so on.");
    private static final SettingKey<Site> SITE = SettingKey.optional(
            "site", Site.TYPE, "The core that has the jobs at the start; that nearest the root unless set.");
    private static final SettingKey<Boolean> SPREAD = SettingKey.withDefault(
            "spread", SettingType.bool(), false, "Deals the jobs to all cores in turn, in place of a `site`.");

    static final PartKind PART = PartKind.of(
            "jobs",
            "Jobs for the cores, each of which takes some cycles and may then spawn others.",
            COUNT,
            SIZES,
            LEAST,
            MOST,
            MEAN,
            SPAWN,
            GENERATIONS,
            SITE,
            SPREAD);

    static JobGroup of(Component part, RouterGraph graph, int root) {
        Settings settings = part.settings();
        refuseBoth(settings, SIZES, LEAST, MOST, MEAN);
        refuseBoth(settings, GENERATIONS, COUNT, SPAWN);
        Optional<List<Integer>> listed = filled(settings, SIZES);
        List<Integer> sizes = listed.orElse(List.of());
        Optional<SizeDistribution> distribution =
                listed.isPresent() ? Optional.empty() : Optional.of(distributionOf(part));
        int[] homes = homesOf(settings, graph, root);
        Optional<List<Integer>> generations = filled(settings, GENERATIONS);
        if (generations.isPresent()) {
            JobSet.requireRoom(
                    generations.get().stream().mapToLong(width -> width).sum(), part.location());
        }
        int count = generations
                .map(widths -> widths.stream().mapToInt(width -> width).sum())
                .or(() -> settings.find(COUNT))
                .or(() -> listed.map(List::size))
                .orElseThrow(() -> new ModelException(
                        part.location(), Wording.quote(part.name()) + " needs a `count`, or `generations`"));
        if (sizes.size() > count) {
            throw new ModelException(
                    settings.locate(SIZES).orElseThrow(),
                    "there are " + sizes.size() + " sizes for " + Wording.count(count, "job"));
        }
        Optional<Integer> spawn = settings.find(SPAWN);
        if (spawn.isPresent()) {
            int children = spawn.get();
            return new JobGroup(count, 1, job -> (job - 1) / children, sizes, distribution, homes);
        }
        List<Integer> widths = generations.orElse(List.of(count));
        int[] firsts = new int[widths.size()];
        for (int generation = 1; generation < firsts.length; generation++) {
            firsts[generation] = firsts[generation - 1] + widths.get(generation - 1);
        }
        return new JobGroup(count, widths.get(0), job -> parentOf(job, firsts, widths), sizes, distribution, homes);
    }

    /** A generation is shared evenly among the jobs of the one before. */
    private static int parentOf(int job, int[] firsts, List<Integer> widths) {
        int found = Arrays.binarySearch(firsts, job);
        int generation = found >= 0 ? found : -found - 2;
        long rank = job - firsts[generation];
        return firsts[generation - 1] + (int) (rank * widths.get(generation - 1) / widths.get(generation));
    }

    private static void refuseBoth(Settings settings, SettingKey<?> given, SettingKey<?>... others) {
        for (SettingKey<?> other : others) {
            if (settings.locate(given).isPresent() && settings.locate(other).isPresent()) {
                throw new ModelException(
                        settings.locate(other).orElseThrow(),
                        "give " + Wording.quote(given.name()) + " or " + Wording.quote(other.name()) + ", not both");
            }
        }
    }

    private static Optional<List<Integer>> filled(Settings settings, SettingKey<List<Integer>> key) {
        Optional<List<Integer>> list = settings.find(key);
        if (list.filter(List::isEmpty).isPresent()) {
            throw new ModelException(settings.locate(key).orElseThrow(), Wording.quote(key.name()) + " is empty");
        }
        return list;
    }

    private static SizeDistribution distributionOf(Component part) {
        Settings settings = part.settings();
        if (Stream.of(LEAST, MOST, MEAN).anyMatch(key -> settings.locate(key).isEmpty())) {
            throw new ModelException(
                    part.location(), Wording.quote(part.name()) + " needs `sizes`, or `least`, `most` and `mean`");
        }
        int least = settings.get(LEAST);
        int most = settings.get(MOST);
        double mean = settings.get(MEAN);
        if (mean < least || mean > most) {
            throw new ModelException(
                    settings.locate(MEAN).orElseThrow(),
                    "`mean` must be from `least` to `most`, which are " + least + " and " + most);
        }
        return SizeDistribution.fitted(least, most, mean);
    }

    private static int[] homesOf(Settings settings, RouterGraph graph, int root) {
        if (settings.get(SPREAD)) {
            refuseBoth(settings, SPREAD, SITE);
            return Site.coresIn(graph);
        }
        return new int[] {
            settings.find(SITE)
                    .map(site -> site.coreIn(graph))
                    .orElseGet(() -> Site.nearest(graph, root, tile -> graph.terminalsAt(tile) > 0))
        };
    }

    int sizeOf(int job, Random random) {
        return distribution.isPresent() ? distribution.get().draw(random) : sizes.get(job % sizes.size());
    }
}
