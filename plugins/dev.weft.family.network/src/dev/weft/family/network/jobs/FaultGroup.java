package dev.weft.family.network.jobs;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.grid.Link;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A design's {@code fault} part, checked.
 *
 * @param targets what may break; a tile is given as a link to itself
 */
record FaultGroup(Fault.Kind kind, int count, int first, int last, List<Link> targets, Location location) {
    static final int MOST_FAULTS = 4096;

    private static final SettingKey<Fault.Kind> BREAKS = SettingKey.optional(
            "breaks", SettingType.choice(Fault.Kind.class), "A core, or a node, a link or the root of the overlay.");
    private static final SettingKey<Site> SITE =
            SettingKey.optional("site", Site.TYPE, "The tile, or one end of the link; drawn unless set.");
    private static final SettingKey<Site> TOWARDS =
            SettingKey.optional("towards", Site.TYPE, "The other end of the link; drawn unless set.");
    private static final SettingKey<Integer> CYCLE =
            NetworkVocabulary.integer("cycle", 0, Integer.MAX_VALUE, 0, "When it breaks.");
    private static final SettingKey<Integer> UNTIL = SettingKey.optional(
            "until", SettingType.integer(0, Integer.MAX_VALUE), "Draws the time, from `cycle` to this one.");
    private static final SettingKey<Integer> COUNT =
            NetworkVocabulary.integer("count", 0, MOST_FAULTS, 1, "How many break, each at another place.");

    static final PartKind PART =
            PartKind.of("fault", "Something that breaks while jobs run.", BREAKS, SITE, TOWARDS, CYCLE, UNTIL, COUNT);

    static FaultGroup of(Component part, RouterGraph graph, QueueDesign.Kind scheme) {
        Settings settings = part.settings();
        Fault.Kind kind = settings.find(BREAKS)
                .orElseThrow(() -> new ModelException(
                        part.location(), Wording.quote(part.name()) + " must say what breaks, as in `breaks = core;`"));
        int count = settings.get(COUNT);
        if (kind != Fault.Kind.CORE && !scheme.hasOverlay() && count > 0) {
            throw new ModelException(
                    settings.locate(BREAKS).orElseThrow(),
                    Wording.quote(scheme.word()) + " has no overlay, so only a `core` can break");
        }
        int first = settings.get(CYCLE);
        int last = settings.find(UNTIL).orElse(first);
        if (last < first) {
            throw new ModelException(settings.locate(UNTIL).orElseThrow(), "`until` is before `cycle`");
        }
        List<Link> targets = targetsOf(kind, settings, graph);
        if (count > targets.size()) {
            throw new ModelException(
                    settings.locate(COUNT).orElse(part.location()),
                    "`count` is " + count + ", but only " + targets.size() + " can break here");
        }
        return new FaultGroup(kind, count, first, last, targets, part.location());
    }

    private static List<Link> targetsOf(Fault.Kind kind, Settings settings, RouterGraph graph) {
        Optional<Site> site = settings.find(SITE);
        Optional<Site> towards = settings.find(TOWARDS);
        if (towards.isPresent() && (kind != Fault.Kind.LINK || site.isEmpty())) {
            throw new ModelException(towards.get().location(), "`towards` is for a `link` that has a `site`");
        }
        if (site.isPresent() && kind == Fault.Kind.ROOT) {
            throw new ModelException(site.get().location(), "the root breaks wherever it is; a `node` has a `site`");
        }
        IntStream tiles = site.map(
                        one -> IntStream.of(kind == Fault.Kind.CORE ? one.coreIn(graph) : one.routerIn(graph)))
                .orElseGet(() -> kind == Fault.Kind.CORE
                        ? Arrays.stream(Site.coresIn(graph))
                        : IntStream.range(0, graph.routers()));
        if (kind != Fault.Kind.LINK) {
            return tiles.mapToObj(tile -> new Link(tile, tile)).toList();
        }
        Optional<Integer> end = towards.map(other -> other.routerIn(graph));
        List<Link> links = tiles.boxed()
                .flatMap(tile ->
                        Arrays.stream(OverlayTree.neighboursIn(graph, tile)).mapToObj(other -> new Link(tile, other)))
                .filter(link -> site.isPresent() ? link.to() == end.orElse(link.to()) : link.from() < link.to())
                .toList();
        if (links.isEmpty() && end.isPresent()) {
            throw new ModelException(
                    towards.get().location(),
                    "no link goes both ways between "
                            + graph.describe(site.get().routerIn(graph)) + " and " + graph.describe(end.get()));
        }
        return links;
    }

    List<Fault> draw(Random random) {
        List<Link> left = new ArrayList<>(targets);
        List<Fault> faults = new ArrayList<>();
        while (faults.size() < count) {
            Link target = left.remove(random.nextInt(left.size()));
            long cycle = first + (long) (random.nextDouble() * (last - first + 1L));
            faults.add(new Fault(kind, cycle, target.from(), target.to(), location));
        }
        return faults;
    }
}
