package dev.weft.sirius.services;

import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Rgb;
import dev.weft.sirius.DesignFile;
import dev.weft.sirius.Floorplan;
import dev.weft.sirius.elaborated.Dependence;
import dev.weft.sirius.elaborated.Operation;
import dev.weft.sirius.elaborated.Site;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;

/** The services for colours and lines. A colour is its red, green and blue, and is grey while it is out of date. */
public final class Looks {
    private static final Pen PLAIN = new Pen(Palette.OUTLINE, 1);

    public List<Integer> partColour(Site site) {
        boolean reachesMemory =
                Lookup.part(site).filter(Floorplan.Part::reachesMemory).isPresent();
        return colour(site, reachesMemory ? Palette.MEMORY : Palette.COMPUTE, Palette.SHADE);
    }

    /** The share of its slots that operations take. */
    public List<Integer> heatColour(Site site) {
        double slots = Math.max(1, Lookup.snapshot(site).floorplan().slots());
        return colour(site, Palette.heat(Lookup.operationsAt(site).size() / slots), Palette.SHADE);
    }

    public List<Integer> fillColour(Operation operation) {
        return colour(
                operation, Lookup.node(operation).map(NodeGraph.Node::fill).orElse(Palette.SHADE), Palette.SHADE);
    }

    public List<Integer> flowColour(EObject element) {
        return colour(element, Palette.series(0), Palette.FAINT);
    }

    public List<Integer> inkColour(EObject element) {
        return colour(element, Palette.INK, Palette.OUTLINE);
    }

    public List<Integer> lineColour(EObject element) {
        return colour(element, pen(element).colour(), Palette.FAINT);
    }

    public int lineWidth(Dependence dependence) {
        return (int) Math.max(1, Math.round(pen(dependence).width()));
    }

    public boolean isDashed(Dependence dependence) {
        return pen(dependence).dashed();
    }

    private static Pen pen(EObject element) {
        Optional<Pen> pen = Optional.empty();
        if (element instanceof Operation operation) {
            pen = Lookup.node(operation).map(NodeGraph.Node::pen);
        } else if (element instanceof Dependence dependence) {
            pen = Lookup.edge(dependence).map(edge -> edge.arc().pen());
        }
        return pen.orElse(PLAIN);
    }

    private static List<Integer> colour(EObject element, Rgb current, Rgb outOfDate) {
        Rgb colour = DesignFile.designOf(element).isCurrent() ? current : outOfDate;
        return List.of(colour.red(), colour.green(), colour.blue());
    }
}
