package dev.weft.family.array.mapper.exact;

import static dev.weft.family.array.mapper.exact.Formula.not;

import dev.weft.family.array.mapper.exact.Network.Node;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapper.route.MappingWriter;
import dev.weft.family.array.mapper.route.Way;
import dev.weft.family.array.mapping.LoopMapping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One formula about one II, put together from the models. */
final class Question {
    private final Formula formula;
    private final Loop loop;
    private final Network network;
    private final Spans spans;
    private final Ledger ledger;
    private final SlotModel slots;
    private final ValueModel[] values;
    private boolean losesMappings;

    /** What the formula asks for. Only {@link #ROUTES} can fail where there is a mapping, or give one. */
    enum Kind {
        SLOTS,
        TREES,
        ROUTES,
        FOLDED_ROUTES
    }

    /** @param patience by how many cycles a value's window is longer than usual */
    Question(Loop loop, Network network, Spans spans, Windows windows, Kind kind, int patience, Deadline deadline) {
        this.loop = loop;
        this.network = network;
        this.spans = spans;
        formula = new Formula(deadline);
        ledger = new Ledger(loop.wiring(), spans.ii());
        slots = new SlotModel(formula, loop, network, spans, ledger);
        values = new ValueModel[loop.size()];
        if (kind == Kind.ROUTES || kind == Kind.FOLDED_ROUTES) {
            route(windows, patience, kind == Kind.FOLDED_ROUTES);
        }
        if (kind == Kind.TREES || kind == Kind.FOLDED_ROUTES) {
            TreeModel trees = new TreeModel(formula, loop, slots, spans.ii());
            IntStream.range(0, loop.size())
                    .filter(value -> values[value] != null)
                    .forEach(value -> tie(trees, value));
        }
        ledger.limit(formula);
    }

    private void route(Windows windows, int patience, boolean mayFold) {
        List<List<Node>> inputs = IntStream.range(0, loop.region().size())
                .mapToObj(network::inputs)
                .toList();
        for (int value = 0; value < loop.size(); value++) {
            int[] uses = loop.uses(value);
            if (uses.length == 0) {
                continue;
            }
            long span = windows.span(value, patience);
            if (span * network.nodes().size() > Formula.MOST_VARIABLES) {
                throw new Formula.TooLarge();
            }
            boolean folded = mayFold && windows.isShort(value, patience);
            losesMappings |= !mayFold && windows.isShort(value, patience);
            values[value] = new ValueModel(formula, loop, network, slots, value, spans.ii(), (int) span, folded);
            values[value].spread(ledger);
            for (int edge : uses) {
                values[value].deliver(edge, inputs);
                if (!folded) {
                    formula.sum().plus(slots.waiting(edge)).atMost(span - spans.leastLatency(value));
                }
            }
            if (folded) {
                values[value].chargeLifetime(ledger);
            }
        }
    }

    /** Makes a value pay for its tree, or else a folded window would let it appear anywhere. */
    private void tie(TreeModel trees, int value) {
        Region region = loop.region();
        if (values[value].isFolded()) {
            values[value].requireEntries(trees);
        }
        if (region.switched()) {
            for (int link = 0; link < region.linkCount(); link++) {
                visit(trees.crosses(value, link), value, network.nodesOfLink(link));
            }
        } else {
            for (int pe = 0; pe < region.size(); pe++) {
                visit(trees.forwards(value, pe), value, List.of(network.nodes().get(pe)));
            }
        }
    }

    private void visit(int condition, int value, List<Node> nodes) {
        List<Integer> clause = new ArrayList<>(List.of(not(condition)));
        for (int cycle = 0; cycle <= values[value].last(); cycle++) {
            for (Node node : nodes) {
                clause.add(values[value].presence(node, cycle));
            }
        }
        formula.anyOf(clause);
    }

    Formula formula() {
        return formula;
    }

    /** Whether a window is shorter than its value could live, so that to refute the formula is no whole proof. */
    boolean losesMappings() {
        return losesMappings;
    }

    /** The mapping that satisfies a question of {@link Kind#ROUTES}. */
    LoopMapping mapping(Solver.Answer answer) {
        Layout layout = slots.layout(answer);
        Way[] ways = new Way[loop.edgeCount()];
        for (int value = 0; value < loop.size(); value++) {
            if (values[value] != null) {
                WayFinder finder = new WayFinder(network, layout, value, values[value], answer);
                Arrays.stream(loop.uses(value)).forEach(edge -> ways[edge] = finder.way(edge));
            }
        }
        return MappingWriter.write(layout, edge -> ways[edge]);
    }
}
