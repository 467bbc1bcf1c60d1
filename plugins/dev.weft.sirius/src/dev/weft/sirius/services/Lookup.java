package dev.weft.sirius.services;

import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Position;
import dev.weft.report.graph.NodeGraph;
import dev.weft.sirius.DesignFile;
import dev.weft.sirius.Floorplan;
import dev.weft.sirius.Graphs;
import dev.weft.sirius.Snapshot;
import dev.weft.sirius.elaborated.Dependence;
import dev.weft.sirius.elaborated.Link;
import dev.weft.sirius.elaborated.Loop;
import dev.weft.sirius.elaborated.Operation;
import dev.weft.sirius.elaborated.Site;
import dev.weft.sirius.elaborated.StandIn;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;

/** What stand-ins stand for. Each may find nothing: until it is refreshed, a diagram holds some that are gone. */
final class Lookup {
    private Lookup() {}

    static Snapshot snapshot(EObject object) {
        return DesignFile.designOf(object).snapshot();
    }

    static <T> Optional<T> find(StandIn standIn, Function<Snapshot, Map<String, T>> table) {
        return Optional.ofNullable(table.apply(snapshot(standIn)).get(DesignFile.nameOf(standIn)));
    }

    static Optional<Floorplan.Part> part(Site site) {
        return find(site, snapshot -> snapshot.floorplan().sites());
    }

    static Optional<Floorplan.Wire> wire(Link link) {
        return find(link, snapshot -> snapshot.floorplan().links());
    }

    static Optional<Graphs.Loop> loop(Loop loop) {
        return find(loop, snapshot -> snapshot.graphs().loops());
    }

    static Optional<NodeGraph.Node> node(Operation operation) {
        return find(operation, snapshot -> snapshot.graphs().nodes());
    }

    static Optional<Graphs.Edge> edge(Dependence dependence) {
        return find(dependence, snapshot -> snapshot.graphs().edges());
    }

    static Optional<Placed> placed(Operation operation) {
        return find(operation, Snapshot::operations);
    }

    static List<String> operationsAt(Site site) {
        Position position = part(site).map(Floorplan.Part::position).orElse(null);
        return snapshot(site).operations().values().stream()
                .filter(operation -> operation.position().withoutTime().equals(position))
                .map(Placed::name)
                .toList();
    }
}
