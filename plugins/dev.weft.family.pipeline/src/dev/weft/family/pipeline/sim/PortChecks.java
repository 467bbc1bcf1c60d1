package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.code.Intrinsic;
import dev.weft.family.pipeline.code.Phase;
import dev.weft.family.pipeline.code.StageCode;
import dev.weft.family.pipeline.netlist.Bank;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.netlist.Timing;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** The code that holds one stage to the ports of its memories. It is left out where no path can exceed them. */
final class PortChecks {
    private final Node node;
    private final Signals signals;
    private final Map<Bank, Use> checked = new IdentityHashMap<>();
    private final List<Bank> order = new ArrayList<>();
    private final long cycles;

    /** The accesses to a memory at one time. */
    record Use(Scalar reads, Scalar writes, Scalar stamp) {}

    /** The map has the counts of each memory, which all stages of one interval share. */
    PortChecks(Node node, Netlist netlist, Signals signals, Store store, Map<Bank, Map<Long, Use>> counts) {
        this.node = node;
        this.signals = signals;
        Timing timing = node.timing();
        cycles = timing.interval() / timing.domain().period();
        for (Bank bank : netlist.banksOf(node)) {
            if (timing.domain().isClock() && bank.isUsedBy(code()) && mayExceed(bank, netlist)) {
                Map<Long, Use> byInterval = counts.computeIfAbsent(bank, any -> new HashMap<>());
                checked.put(
                        bank,
                        byInterval.computeIfAbsent(
                                cycles,
                                any -> new Use(
                                        store.counter("reads"), store.counter("writes"), store.counter("stamp"))));
                order.add(bank);
            }
        }
    }

    private StageCode code() {
        return node.code().orElseThrow();
    }

    private boolean mayExceed(Bank bank, Netlist netlist) {
        boolean isShared = bank.stage().isEmpty()
                && netlist.nodes().stream()
                        .filter(other ->
                                other != node && other.timing().domain().isClock())
                        .flatMap(other -> other.code().stream())
                        .anyMatch(bank::isUsedBy);
        double words = (double) cycles * bank.word();
        return isShared
                || most(new Accesses(bank, true, false)) > words * bank.reads()
                || most(new Accesses(bank, false, true)) > words * bank.writes()
                || most(new Accesses(bank, true, true)) > words * bank.ports();
    }

    private double most(Accesses accesses) {
        int sharers = accesses.bank().stage().isEmpty() ? code().lanes().orElse(1) : 1;
        return sharers * accesses.in(code().block(Phase.FIRE)) + accesses.in(code().block(Phase.ADVANCE));
    }

    /**
     * Starts the counts anew: in each lane for a lane's own memory, and otherwise in each cycle. {@code advance} adds
     * to those of the last lane.
     */
    List<Stmt> start() {
        Cells at = new Cells(node.location());
        Expr now = at.get(signals.cells(), Signals.NOW);
        List<Stmt> start = new ArrayList<>();
        for (Bank bank : order) {
            Use use = checked.get(bank);
            boolean isInLane = bank.stage().isPresent() && code().lanes().isPresent();
            start.add(at.when(
                    isInLane ? Expr.Literal.of(true) : at.apply(Opcode.NE, new Expr.Read(use.stamp()), now),
                    at.assign(use.reads(), Cells.number(0)),
                    at.assign(use.writes(), Cells.number(0)),
                    at.assign(use.stamp(), isInLane ? Cells.number(0) : now)));
        }
        return start;
    }

    List<Stmt> at(Bank bank, boolean isWrite, Location location) {
        Use use = checked.get(bank);
        if (use == null) {
            return List.of();
        }
        Cells at = new Cells(location);
        Scalar own = isWrite ? use.writes() : use.reads();
        int limit = isWrite ? bank.writes() : bank.reads();
        Expr all = at.apply(Opcode.ADD, new Expr.Read(use.reads()), new Expr.Read(use.writes()));
        List<Stmt> checks = new ArrayList<>(List.of(at.increment(own), check(bank, all, bank.ports(), "access", at)));
        if (limit < bank.ports()) {
            checks.add(check(bank, new Expr.Read(own), limit, isWrite ? "write" : "read", at));
        }
        return checks;
    }

    private Stmt check(Bank bank, Expr used, int limit, String what, Cells at) {
        Memory cells = signals.cells();
        Expr extra = code().calls(Intrinsic.BUSY) ? at.get(cells, Signals.EXTRA) : Cells.number(0);
        Expr length = at.apply(Opcode.ADD, Cells.number(cycles), extra);
        Expr allowed = at.apply(Opcode.MUL, length, Cells.number((long) limit * bank.word()));
        int fault = signals.addFault(() -> new ModelException(
                at.location(),
                "too many accesses for the ports of " + Wording.quote(bank.name()) + ": it allows " + limit + " "
                        + (limit == 1 ? what : what + (what.endsWith("s") ? "es" : "s")) + " a cycle, and this " + what
                        + " in " + node.describe() + " is one more; add ports, or raise the stage's `interval`"));
        return at.when(
                at.apply(Opcode.GT, used, allowed),
                at.when(
                        at.apply(Opcode.EQ, at.get(cells, Signals.FAULT), Cells.number(0)),
                        at.set(cells, Signals.FAULT, Cells.number(fault))));
    }
}
