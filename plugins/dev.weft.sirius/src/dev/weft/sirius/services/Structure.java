package dev.weft.sirius.services;

import static dev.weft.sirius.DesignFile.designOf;

import dev.weft.model.syntax.Design;
import dev.weft.sirius.Floorplan;
import dev.weft.sirius.Graphs;
import dev.weft.sirius.elaborated.Dependence;
import dev.weft.sirius.elaborated.Heading;
import dev.weft.sirius.elaborated.Link;
import dev.weft.sirius.elaborated.Loop;
import dev.weft.sirius.elaborated.Operation;
import dev.weft.sirius.elaborated.Site;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.emf.ecore.EObject;

/** The services that say what a diagram holds. Those that start a refresh also notice changes of other files. */
public final class Structure {
    public Heading heading(Design design) {
        designOf(design).freshSnapshot();
        return designOf(design).standIn(Heading.class, design.getName());
    }

    /** From now on the diagram keeps them in their rows and columns. */
    public List<Site> sites(Design design, EObject diagram) {
        GridKeeper.watch(diagram);
        return designOf(design)
                .standIns(
                        Site.class,
                        designOf(design).freshSnapshot().floorplan().sites().keySet());
    }

    /** One of each two opposite links. */
    public List<Link> links(Design design) {
        return oneWay(design, wire -> true);
    }

    /** Those of them that carry values. */
    public List<Link> usedLinks(Design design) {
        return oneWay(design, Floorplan.Wire::isUsed);
    }

    private static List<Link> oneWay(Design design, Predicate<Floorplan.Wire> wanted) {
        Set<String> names = new LinkedHashSet<>();
        for (Floorplan.Wire wire : Lookup.snapshot(design).floorplan().links().values()) {
            if (wanted.test(wire) && !names.contains(wire.nameOfReverse())) {
                names.add(wire.name());
            }
        }
        return designOf(design).standIns(Link.class, names);
    }

    public boolean isTwoWay(Link link) {
        return reverse(link).isPresent();
    }

    public boolean isUsedBothWays(Link link) {
        return reverse(link).filter(Floorplan.Wire::isUsed).isPresent();
    }

    private static Optional<Floorplan.Wire> reverse(Link link) {
        return Lookup.wire(link)
                .map(wire -> Lookup.snapshot(link).floorplan().links().get(wire.nameOfReverse()));
    }

    public Site origin(Link link) {
        return Lookup.wire(link)
                .map(wire -> designOf(link).standIn(Site.class, wire.from()))
                .orElse(null);
    }

    public Site destination(Link link) {
        return Lookup.wire(link)
                .map(wire -> designOf(link).standIn(Site.class, wire.to()))
                .orElse(null);
    }

    /** In the order of their times. */
    public List<Operation> operations(Site site) {
        return designOf(site).standIns(Operation.class, Lookup.operationsAt(site));
    }

    public List<Loop> loops(Design design) {
        return designOf(design)
                .standIns(
                        Loop.class,
                        designOf(design).freshSnapshot().graphs().loops().keySet());
    }

    public boolean hasNoLoop(Heading heading) {
        return Lookup.snapshot(heading).graphs().loops().isEmpty();
    }

    public List<Operation> operations(Loop loop) {
        return designOf(loop)
                .standIns(
                        Operation.class,
                        Lookup.loop(loop).map(Graphs.Loop::operations).orElse(List.of()));
    }

    public List<Dependence> dependences(Design design) {
        return designOf(design)
                .standIns(
                        Dependence.class,
                        Lookup.snapshot(design).graphs().edges().keySet());
    }

    public Operation origin(Dependence dependence) {
        return Lookup.edge(dependence)
                .map(edge -> designOf(dependence).standIn(Operation.class, edge.from()))
                .orElse(null);
    }

    public Operation destination(Dependence dependence) {
        return Lookup.edge(dependence)
                .map(edge -> designOf(dependence).standIn(Operation.class, edge.to()))
                .orElse(null);
    }
}
