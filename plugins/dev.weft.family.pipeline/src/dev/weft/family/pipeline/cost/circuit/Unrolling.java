package dev.weft.family.pipeline.cost.circuit;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Interval;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Storage;
import dev.weft.kernel.tree.Trees;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Runs a block of code on signals in place of numbers, which lays its loops side by side and builds both branches. */
final class Unrolling {
    private final Signals signals;
    private final Surroundings surroundings;
    private final int lane;
    private final int mostTrips;
    private final Effort effort;
    private final Set<Storage> locals = new LinkedHashSet<>();
    private final Set<Signal> outputs = new LinkedHashSet<>();
    private final Deque<Signal> conditions = new ArrayDeque<>();
    private final Map<Memory, Interval> tables = new HashMap<>();

    /** Whether the function or block that is running has returned. */
    private final Scalar returned = new Scalar("", ScalarType.BOOL);

    private Bindings bindings;
    private boolean readsLane;
    private boolean iterates;

    /** A loop of more than {@code mostTrips} is built once, to be run again and again. */
    Unrolling(List<Stmt> code, Surroundings surroundings, int lane, int mostTrips, Effort effort) {
        this.surroundings = surroundings;
        this.lane = lane;
        this.mostTrips = mostTrips;
        this.effort = effort;
        signals = new Signals(effort);
        bindings = new Bindings(signals, null);
        routine(code);
        List.copyOf(bindings.written()).stream()
                .filter(storage -> storage != returned && !locals.contains(storage))
                .forEach(state -> outputs.addAll(bindings.inputsOf(state)));
    }

    Circuit circuit() {
        return new Circuit(Sizing.operators(signals.all(), outputs), readsLane, iterates);
    }

    private void declare(Storage local) {
        locals.add(local);
        bindings.declare(local);
    }

    private void routine(List<Stmt> body) {
        Signal outside = bindings.get(returned, 0);
        bindings.set(returned, 0, signals.constant(0));
        block(body);
        bindings.set(returned, 0, outside);
    }

    private void block(List<Stmt> statements) {
        for (Stmt statement : statements) {
            Signal left = bindings.get(returned, 0);
            if (left.is(0)) {
                labelled(statement);
            } else {
                // What it declares is wanted by the statements after it, so a declaration runs in any case.
                boolean declares = statement instanceof Stmt.Allocate
                        || statement instanceof Stmt.Assign assign && assign.declares();
                if (declares && !left.is(1)) {
                    labelled(statement);
                    continue;
                }
                branch(left, () -> bindings.set(returned, 0, signals.constant(1)), () -> {
                    bindings.set(returned, 0, signals.constant(0));
                    labelled(statement);
                });
            }
        }
    }

    private void labelled(Stmt statement) {
        effort.spend(1);
        Labels around = signals.labels();
        signals.setLabels(around.with(statement.tag().stem()));
        run(statement);
        signals.setLabels(around);
    }

    private void run(Stmt statement) {
        if (statement instanceof Stmt.Assign assign) {
            if (assign.declares()) {
                declare(assign.variable());
            }
            Signal value = value(assign.value());
            bindings.set(assign.variable(), 0, value);
        } else if (statement instanceof Stmt.Store store) {
            store(new ArrayAccess(store.memory(), values(store.subscripts())), value(store.value()));
        } else if (statement instanceof Stmt.Allocate allocate) {
            declare(allocate.memory());
            bindings.setAll(allocate.memory(), signals.constant(0));
        } else if (statement instanceof Stmt.Evaluate evaluate) {
            value(evaluate.call());
        } else if (statement instanceof Stmt.Branch branch) {
            branch(value(branch.condition()), () -> block(branch.then()), () -> block(branch.otherwise()));
        } else if (statement instanceof Stmt.Counted loop) {
            counted(loop);
        } else if (statement instanceof Stmt.Guarded loop) {
            guarded(loop);
        } else {
            bindings.set(returned, 0, signals.constant(1));
        }
    }

    private void store(ArrayAccess access, Signal value) {
        if (surroundings.isAddressed(access.array())) {
            send(access.subscripts());
            outputs.add(value);
        } else {
            access.write(signals, bindings, value, !locals.contains(access.array()));
        }
    }

    private void send(List<Signal> values) {
        outputs.addAll(values);
        outputs.addAll(conditions);
    }

    private void branch(Signal condition, Runnable then, Runnable otherwise) {
        if (condition.isConstant()) {
            (condition.is(0) ? otherwise : then).run();
            return;
        }
        Bindings outside = bindings;
        conditions.push(condition);
        Bindings first = side(outside, then);
        Bindings second = side(outside, otherwise);
        conditions.pop();
        bindings = outside;
        outside.join(condition, first, second);
    }

    private Bindings side(Bindings outside, Runnable code) {
        bindings = new Bindings(signals, outside);
        code.run();
        return bindings;
    }

    /** With bounds that vary, it has the most trips that they allow, and each is under a condition. */
    private void counted(Stmt.Counted loop) {
        Signal start = value(loop.start());
        Signal end = value(loop.end());
        Stmt.Stride stride = loop.stride();
        boolean rises = stride.step() > 0;
        long trips = stride.tripCount(
                (rises ? start.range().low() : start.range().high()).longValue(),
                (rises ? end.range().high() : end.range().low()).longValue());
        Opcode goesOn =
                rises ? stride.includesEnd() ? Opcode.LE : Opcode.LT : stride.includesEnd() ? Opcode.GE : Opcode.GT;
        declare(loop.index());
        if (trips > mostTrips) {
            Signal index = signals.unknown(start.range().union(end.range()), List.of(start));
            bindings.set(loop.index(), 0, index);
            outputs.add(indexed(Opcode.ADD, index, signals.constant(stride.step())));
            iterate(loop, () -> indexed(goesOn, index, end));
            return;
        }
        for (long trip = 0; trip < trips; trip++) {
            effort.spend(1);
            Signal index = indexed(Opcode.ADD, start, signals.constant(trip * stride.step()));
            bindings.set(loop.index(), 0, index);
            branch(indexed(goesOn, index, end), () -> block(loop.body()), () -> {});
        }
    }

    private Signal indexed(Opcode opcode, Signal index, Signal other) {
        return signals.apply(Computation.of(opcode, ScalarType.I64), List.of(index, other));
    }

    private void guarded(Stmt.Guarded loop) {
        for (int trip = 0; !bindings.get(returned, 0).is(1); trip++) {
            Signal condition = value(loop.condition());
            if (condition.is(0)) {
                return;
            }
            if (!condition.isConstant() || trip >= mostTrips) {
                iterate(loop, () -> value(loop.condition()));
                return;
            }
            block(loop.body());
        }
    }

    /** Builds the body once. What it assigns may have any value when a trip starts. */
    private void iterate(Stmt.Loop loop, Supplier<Signal> condition) {
        iterates = true;
        Set<Storage> carried = new LinkedHashSet<>();
        Set<Storage> local = new LinkedHashSet<>();
        Trees.forEachInIteration(loop, statement -> {
            if (statement instanceof Stmt.Assign assign) {
                (assign.declares() ? local : carried).add(assign.variable());
            } else if (statement instanceof Stmt.Store store) {
                carried.add(store.memory());
            } else if (statement instanceof Stmt.Allocate allocate) {
                local.add(allocate.memory());
            }
        });
        carried.removeAll(local);
        for (Storage storage : carried) {
            Interval any = Interval.of(storage.type().element().raw());
            bindings.setAll(storage, signals.unknown(any, List.of(bindings.whole(storage))));
        }
        outputs.add(condition.get());
        block(loop.body());
        carried.forEach(storage -> outputs.add(bindings.whole(storage)));
    }

    private List<Signal> values(List<Expr> expressions) {
        List<Signal> values = new ArrayList<>(expressions.size());
        for (Expr expression : expressions) {
            values.add(value(expression));
        }
        return values;
    }

    private Signal value(Expr expression) {
        effort.spend(1);
        if (expression instanceof Expr.Literal literal) {
            return signals.constant(literal.type(), literal.value());
        } else if (expression instanceof Expr.Read read) {
            return bindings.get(read.variable(), 0);
        } else if (expression instanceof Expr.Load load) {
            return load(new ArrayAccess(load.memory(), values(load.operands())), load.type());
        } else if (expression instanceof Expr.Apply apply) {
            return signals.apply(apply.computation(), values(apply.operands()));
        } else if (expression instanceof Expr.Lazy lazy) {
            Signal condition = value(lazy.condition());
            Signal[] sides = new Signal[2];
            branch(condition, () -> sides[0] = value(lazy.then()), () -> sides[1] = value(lazy.otherwise()));
            return signals.select(condition, sides[0], sides[1]);
        } else if (expression instanceof Expr.Invoke call) {
            return invoke(call);
        }
        return supplied((Expr.Supplied) expression);
    }

    private Signal load(ArrayAccess access, ScalarType type) {
        Memory array = access.array();
        if (array.table().isPresent()) {
            return access.lookUp(
                    signals,
                    tables.computeIfAbsent(
                            array, any -> ArrayAccess.rangeOf(array.table().get())));
        }
        if (surroundings.isAddressed(array)) {
            return signals.unknown(Interval.of(type), access.subscripts());
        }
        return access.read(signals, bindings);
    }

    private Signal invoke(Expr.Invoke call) {
        List<Signal> arguments = values(call.operands());
        for (int i = 0; i < arguments.size(); i++) {
            declare(call.parameters().get(i));
            bindings.set(call.parameters().get(i), 0, arguments.get(i));
        }
        Labels around = signals.labels();
        signals.setLabels(around.with(call.function()));
        routine(call.body());
        routine(call.copyOut());
        signals.setLabels(around);
        return value(call.result());
    }

    private Signal supplied(Expr.Supplied call) {
        List<Signal> operands = values(call.operands());
        Surroundings.Call meaning = surroundings.meaning(call);
        if (meaning == Surroundings.Call.OPERAND) {
            return operands.get(0);
        }
        if (meaning == Surroundings.Call.LANE) {
            readsLane = true;
            return signals.constant(lane);
        }
        if (meaning == Surroundings.Call.HANDSHAKE) {
            send(operands);
        }
        return signals.unknown(Interval.of(call.type()), List.of());
    }
}
