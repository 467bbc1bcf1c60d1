package dev.weft.family.network.jobs;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * An architecture's {@code job_queues} part. Times are in cycles of the cores.
 *
 * @param root the router at the root of the tree, or with the central queue
 */
record QueueDesign(
        Kind scheme,
        int root,
        int capacity,
        int period,
        int accessCycles,
        int serviceCycles,
        int prefetch,
        int jobBits) {
    private static final int MOST_CYCLES = 1 << 20;

    private static final SettingKey<Kind> SCHEME = SettingKey.withDefault(
            "scheme", SettingType.choice(Kind.class), Kind.TREE, "How jobs reach the cores that lack them.");
    private static final SettingKey<Site> ROOT = SettingKey.optional(
            "root", Site.TYPE, "The root of the tree, or the tile of the central queue; the centre unless set.");
    private static final SettingKey<Integer> CAPACITY = NetworkVocabulary.integer(
            "capacity", 2, JobSet.MOST_JOBS, 1024, "The jobs in a stack of the overlay. More spill to memory.");
    private static final SettingKey<Integer> PERIOD =
            NetworkVocabulary.integer("period", 1, MOST_CYCLES, 32, "The cycles of a core in one of the overlay.");
    private static final SettingKey<Integer> ACCESS_CYCLES = NetworkVocabulary.integer(
            "access_cycles", 0, MOST_CYCLES, 3, "The time for a core to push or pop a job in hardware.");
    private static final SettingKey<Integer> LOCK_CYCLES = NetworkVocabulary.integer(
            "lock_cycles", 1, MOST_CYCLES, 36, "The time for which a push, pop or visit locks a queue in software.");
    private static final SettingKey<Integer> SERVICE_CYCLES = NetworkVocabulary.integer(
            "service_cycles", 1, MOST_CYCLES, 12, "The time for the central queue to take or to hand out a job.");
    private static final SettingKey<Integer> PREFETCH = NetworkVocabulary.integer(
            "prefetch", 0, 64, 1, "The jobs that a busy core fetches ahead from the central queue.");
    private static final SettingKey<Integer> JOB_BITS =
            NetworkVocabulary.integer("job_bits", 1, 4096, 32, "The payload of a packet that carries a job.");

    static final PartKind PART = PartKind.of(
            "job_queues",
            "A core and a queue of jobs at each tile that has a terminal, and what balances the queues.",
            SCHEME,
            ROOT,
            CAPACITY,
            PERIOD,
            ACCESS_CYCLES,
            LOCK_CYCLES,
            SERVICE_CYCLES,
            PREFETCH,
            JOB_BITS);

    /** The words of {@code scheme}. */
    enum Kind {
        TREE,
        LOCAL_TREE,
        STEALING,
        CENTRAL;

        boolean hasOverlay() {
            return this == TREE || this == LOCAL_TREE;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Optional<Component> partOf(Component architecture) {
        List<Component> parts = JobsFacet.partsOf(architecture, PART);
        if (parts.size() > 1) {
            throw new ModelException(parts.get(1).location(), "an architecture has at most one `job_queues` part");
        }
        return parts.stream().findFirst();
    }

    static QueueDesign of(Component part, RouterGraph graph) {
        return of(part, graph, part.settings().get(SCHEME));
    }

    /** With another scheme than the part's own. */
    static QueueDesign of(Component part, RouterGraph graph, Kind scheme) {
        Settings settings = part.settings();
        int centre = graph.routerAt(graph.rows() / 2, graph.cols() / 2);
        int root = settings.find(ROOT)
                .map(site -> scheme == Kind.CENTRAL ? site.coreIn(graph) : site.routerIn(graph))
                .orElseGet(() ->
                        Site.nearest(graph, centre, tile -> scheme != Kind.CENTRAL || graph.terminalsAt(tile) > 0));
        return new QueueDesign(
                scheme,
                root,
                settings.get(CAPACITY),
                settings.get(PERIOD),
                settings.get(scheme == Kind.STEALING ? LOCK_CYCLES : ACCESS_CYCLES),
                settings.get(SERVICE_CYCLES),
                settings.get(PREFETCH),
                settings.get(JOB_BITS));
    }
}
