package dev.weft.formats.morpher;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.formats.morpher.PortGraph.Conflict;
import dev.weft.formats.morpher.PortGraph.Register;
import dev.weft.formats.morpher.PortGraph.Unit;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * A module that stands on the grid, as Weft can model it.
 *
 * @param exclusivePorts whether reading an operand from a link keeps the registers' ports idle
 */
record PeKind(Instance pe, List<Unit> units, Datapath datapath, boolean exclusivePorts) {
    static PeKind of(Instance pe, JsonValue modules, PeGrid grid, Diagnostics warnings) {
        PortGraph graph = new PortGraph(pe, modules);
        Set<String> inputs = grid.linkedInputs(pe.type());
        Set<String> outputs = grid.linkedOutputs(pe.type());
        List<Unit> units = new ArrayList<>();
        List<String> losses = new ArrayList<>();
        Datapath common = null;
        ModelException refusal = pe.module().fault(Excerpts.quote(pe.type()) + " has no unit with \"OPS\"");
        for (Unit unit : graph.units()) {
            DatapathMatch match = new DatapathMatch(pe, graph, unit, inputs, outputs);
            try {
                Datapath found = match.find();
                if (common == null || common.equals(found)) {
                    common = found;
                    units.add(unit);
                    losses.addAll(match.losses());
                }
            } catch (ModelException e) {
                refusal = e;
            }
            if (!units.contains(unit)) {
                losses.add("the unit " + Excerpts.quote(unit.name())
                        + " is left out, since it is wired unlike the others");
            }
        }
        if (common == null) {
            throw refusal;
        }
        if (units.size() > 1) {
            losses.add("its " + units.size() + " units together start one operation a cycle, and finish one");
        }
        boolean exclusive = new Conflicts(graph, inputs, outputs, common).needExclusivePorts();
        PeKind kind = new PeKind(pe, units, common, exclusive);
        losses.forEach(loss -> kind.warnOfLoss(loss, warnings));
        return kind;
    }

    void warnOfLoss(String loss, Diagnostics warnings) {
        warnings.warning(pe.module().location(), "in Weft " + Excerpts.quote(pe.type()) + " is poorer: " + loss);
    }

    /** Sorts a PE's conflicts into those that Weft keeps anyway, and those that {@code exclusive_ports} keeps. */
    private record Conflicts(PortGraph graph, Set<String> inputs, Set<String> outputs, Datapath datapath) {
        boolean needExclusivePorts() {
            boolean needed = false;
            for (Conflict conflict : graph.conflicts()) {
                String one = conflict.one();
                String other = conflict.other();
                if (!datapath.buffersLinks()
                        && (readsLink(one) && servesRegisters(other) || readsLink(other) && servesRegisters(one))) {
                    needed = true;
                } else if (!partsTwoUnits(one, other)) {
                    throw new ModelException(
                            conflict.location(),
                            "Weft cannot keep " + Excerpts.quote(one) + " and " + Excerpts.quote(other)
                                    + " apart; it knows conflicts between two units, and between the ports of the"
                                    + " registers and operands that come from links");
                }
            }
            return needed;
        }

        private boolean partsTwoUnits(String one, String other) {
            List<Unit> fed = unitsFedBy(one);
            return feedsOnlyOperands(one) && feedsOnlyOperands(other) && Collections.disjoint(fed, unitsFedBy(other));
        }

        private boolean readsLink(String port) {
            return feedsOnlyOperands(port) && !comesFromRegister(port) && !comesFromUnit(port);
        }

        private boolean servesRegisters(String port) {
            boolean onlyWrites = unitsFedBy(port).isEmpty() && Collections.disjoint(after(port), outputs);
            boolean onlyReads = !comesFromUnit(port) && Collections.disjoint(before(port), inputs);
            return onlyWrites || onlyReads;
        }

        private boolean feedsOnlyOperands(String port) {
            Set<String> after = after(port);
            return Collections.disjoint(after, outputs)
                    && graph.registers().stream().map(Register::input).noneMatch(after::contains);
        }

        private List<Unit> unitsFedBy(String port) {
            Set<String> after = after(port);
            return graph.units().stream()
                    .filter(unit -> !Collections.disjoint(after, unit.operands()))
                    .toList();
        }

        private boolean comesFromRegister(String port) {
            return graph.registers().stream().map(Register::output).anyMatch(before(port)::contains);
        }

        private boolean comesFromUnit(String port) {
            return graph.units().stream()
                    .flatMap(unit -> unit.results().stream())
                    .anyMatch(before(port)::contains);
        }

        private Set<String> before(String port) {
            return graph.wires().upstream(Set.of(port));
        }

        private Set<String> after(String port) {
            return graph.wires().downstream(Set.of(port));
        }
    }
}
