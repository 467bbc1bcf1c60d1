package dev.weft.sirius.services;

import static dev.weft.sirius.DesignFile.designOf;
import static dev.weft.sirius.DesignFile.nameOf;

import dev.weft.model.source.Diagnostic;
import dev.weft.report.graph.NodeGraph;
import dev.weft.sirius.Graphs;
import dev.weft.sirius.Snapshot;
import dev.weft.sirius.elaborated.Dependence;
import dev.weft.sirius.elaborated.Heading;
import dev.weft.sirius.elaborated.Loop;
import dev.weft.sirius.elaborated.Operation;
import dev.weft.sirius.elaborated.Site;
import dev.weft.sirius.elaborated.StandIn;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The services that give a diagram its words. Sirius draws them as plain text. */
public final class Labels {
    /** Sirius cuts off a line that is longer than a heading is wide. */
    private static final Pattern FULL_LINE = Pattern.compile("(?m)(?<=^|\\G)(?=.{91})(?:(.{1,90}) |(.{90}))");

    /** What runs on what and how fast, or why the diagram is out of date. */
    public String label(Heading heading) {
        Snapshot snapshot = Lookup.snapshot(heading);
        String loops = snapshot.graphs().loops().values().stream()
                .map(Labels::describe)
                .collect(Collectors.joining("\n"));
        return wrapped(outOfDate(heading)
                .orElse(nameOf(heading) + ": " + snapshot.title() + "\n"
                        + (loops.isEmpty() ? "No loop is mapped" : loops)));
    }

    private static String wrapped(String text) {
        return FULL_LINE.matcher(text).replaceAll("$1$2\n");
    }

    private static Optional<String> outOfDate(StandIn standIn) {
        return designOf(standIn).isCurrent()
                ? Optional.empty()
                : Optional.of("Out of date: "
                        + Validation.findings(standIn, Diagnostic.Severity.ERROR)
                                .lines()
                                .findFirst()
                                .orElse("nothing is mapped"));
    }

    private static String describe(Graphs.Loop loop) {
        return loop.title() + ": " + loop.caption();
    }

    public String partLabel(Site site) {
        return Lookup.part(site)
                .map(part -> nameOf(site) + "\n" + part.type() + "\n" + part.detail())
                .orElse("");
    }

    public String label(Site site) {
        return Lookup.part(site).map(part -> nameOf(site) + "  " + part.type()).orElse("");
    }

    public String tip(Site site) {
        return Lookup.part(site)
                .map(part -> part.type() + " at " + nameOf(site) + " with " + part.detail() + "; operations take "
                        + Lookup.operationsAt(site).size() + " of its "
                        + Lookup.snapshot(site).floorplan().slots() + " slots")
                .orElse("");
    }

    public String slotLabel(Operation operation) {
        return Lookup.placed(operation)
                        .flatMap(placed ->
                                placed.position().time().stream().boxed().findFirst())
                        .map(time -> "t" + time + "  ")
                        .orElse("")
                + nameOf(operation);
    }

    public String label(Operation operation) {
        return nameOf(operation)
                + Lookup.node(operation)
                        .map(node -> "\n" + node.detail())
                        .orElse("")
                        .stripTrailing();
    }

    public String tip(Operation operation) {
        return Lookup.node(operation).map(NodeGraph.Node::tip).orElse(nameOf(operation));
    }

    /** On one line, since Sirius would let a second run under the operations. */
    public String label(Loop loop) {
        return outOfDate(loop).or(() -> Lookup.loop(loop).map(Labels::describe)).orElse("");
    }

    public String label(Dependence dependence) {
        return Lookup.edge(dependence).map(edge -> edge.arc().label()).orElse("");
    }
}
