package dev.weft.family.dataflow.irregular;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.grid.Link;
import dev.weft.engine.grid.Topology;
import dev.weft.family.dataflow.irregular.fabric.Fabric;
import dev.weft.family.dataflow.irregular.fabric.Scatter;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Makes the fabric that an architecture describes, by a {@code scatter} or by a grid with links. */
final class FabricReader {
    private final Component architecture;
    // Each choice has its own stream, so that more defects leave the rest as it was.
    private final SplittableRandom growth;
    private final SplittableRandom defects;
    private final SplittableRandom anchors;

    private FabricReader(Component architecture) {
        this.architecture = architecture;
        SplittableRandom random = new SplittableRandom(architecture.settings().get(IrregularWords.KEY));
        growth = random.split();
        defects = random.split();
        anchors = random.split();
    }

    static Fabric read(Component architecture) {
        Optional<Component> scatter = IrregularWords.part(architecture, IrregularWords.SCATTER);
        if (scatter.isPresent() == architecture.layout().isPresent()) {
            throw new ModelException(
                    scatter.orElse(architecture).location(),
                    "a fabric takes its nodes from either a `scatter` part or a `grid`");
        }
        FabricReader reader = new FabricReader(architecture);
        return scatter.map(reader::scattered)
                .orElseGet(() -> reader.regular(architecture.layout().orElseThrow()));
    }

    private Fabric scattered(Component part) {
        Settings settings = part.settings();
        int nodes = settings.get(IrregularWords.NODES);
        Scatter scatter = new Scatter(
                nodes,
                settings.find(IrregularWords.SIDE).orElse(Math.sqrt(nodes)),
                settings.get(IrregularWords.SHORTEST),
                settings.get(IrregularWords.LONGEST),
                settings.get(IrregularWords.MAX_DEGREE),
                settings.find(IrregularWords.MEAN_DEGREE).orElse((double) Fabric.MOST_PORTS));
        if (scatter.shortest() > scatter.longest()) {
            throw new ModelException(part.placeOf(IrregularWords.SHORTEST), "`shortest` is above `longest`");
        }
        if (!architecture.topologies().isEmpty() || !architecture.links().isEmpty()) {
            throw new ModelException(part.location(), "a `scatter` grows its own wires, so it takes no `links`");
        }
        List<Fabric.Site> sites = scatter.sites(growth);
        return new Fabric(sites, wires(scatter.links(sites, growth)), scatter.longest(), anchor(nodes));
    }

    private Fabric regular(Component.Layout grid) {
        if (grid.sites().size() > Fabric.MOST_NODES) {
            throw new ModelException(grid.location(), "a fabric has at most " + Fabric.MOST_NODES + " nodes");
        }
        if (!grid.sites().stream().allMatch(site -> site.kind().equals(IrregularWords.GATE_NODE))) {
            throw new ModelException(grid.location(), "the grid of a fabric with an `anchor` is of its `gate_node`");
        }
        List<Fabric.Site> sites = IntStream.range(0, grid.sites().size())
                .mapToObj(node -> new Fabric.Site(node % grid.cols(), node / grid.cols()))
                .toList();
        List<Link> links = Topology.linksOf(architecture, grid.rows(), grid.cols()).stream()
                .filter(link -> link.from() != link.to())
                .map(link -> between(link.from(), link.to()))
                .distinct()
                .toList();
        double reach = links.stream()
                .mapToDouble(link -> sites.get(link.from()).distanceTo(sites.get(link.to())))
                .max()
                .orElse(1);
        Fabric fabric = new Fabric(sites, wires(links), reach, anchor(sites.size()));
        if (fabric.mostPorts() > Fabric.MOST_PORTS) {
            throw new ModelException(
                    grid.location(),
                    "a node has at most " + Fabric.MOST_PORTS + " ports, but the links give one " + fabric.mostPorts());
        }
        return fabric;
    }

    private static Link between(int first, int second) {
        return new Link(Math.min(first, second), Math.max(first, second));
    }

    private List<Fabric.Wire> wires(List<Link> links) {
        Settings settings = IrregularWords.settingsOf(architecture, IrregularWords.WIRES);
        List<Integer> ends = settings.get(IrregularWords.DEAD);
        Location place = IrregularWords.placeOf(architecture, IrregularWords.WIRES, IrregularWords.DEAD);
        if (ends.size() % 2 != 0) {
            throw new ModelException(place, "`dead` takes pairs of nodes, such as `[[0, 1]]`");
        }
        Set<Link> all = new HashSet<>(links);
        Set<Link> dead = new HashSet<>();
        for (int i = 0; i < ends.size(); i += 2) {
            Link link = between(ends.get(i), ends.get(i + 1));
            if (!all.contains(link)) {
                throw new ModelException(place, "no wire joins nodes " + link.from() + " and " + link.to());
            }
            dead.add(link);
        }
        double chance = settings.get(IrregularWords.DEFECTS);
        List<Fabric.Wire> wires = new ArrayList<>();
        for (Link link : links) {
            wires.add(new Fabric.Wire(link.from(), link.to(), defects.nextDouble() < chance || dead.contains(link)));
        }
        return wires;
    }

    private int anchor(int nodes) {
        int anchor = IrregularWords.settingsOf(architecture, IrregularWords.ANCHOR)
                .find(IrregularWords.NODE)
                .orElseGet(() -> anchors.nextInt(nodes));
        if (anchor >= nodes) {
            throw new ModelException(
                    IrregularWords.placeOf(architecture, IrregularWords.ANCHOR, IrregularWords.NODE),
                    "there is no node " + anchor + "; the last is " + (nodes - 1));
        }
        return anchor;
    }
}
