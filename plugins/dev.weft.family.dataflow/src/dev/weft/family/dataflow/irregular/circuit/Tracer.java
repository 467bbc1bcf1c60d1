package dev.weft.family.dataflow.irregular.circuit;

import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Faults;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Storage;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs a kernel without its data. What does not depend on the data is computed, so loops, calls and tables leave no
 * trace. Each bitwise operation on data becomes a gate, and none is optimised away.
 */
final class Tracer {
    private static final int MOST_STEPS = 20_000_000;
    private static final int MOST_CELLS = 1 << 21;
    private static final Signal ZERO = new Signal.Known(0);
    private static final Map<Opcode, GateKind> GATES = Map.of(
            Opcode.AND, GateKind.AND, Opcode.OR, GateKind.OR, Opcode.XOR, GateKind.XOR, Opcode.NOT, GateKind.NOT);

    private final Program program;
    private final CircuitBuilder builder;
    private final Map<Storage, Program.DataParameter> parameters = new HashMap<>();
    private final Map<Storage, Map<Integer, Signal>> variables = new HashMap<>();
    /** That of the kernel's own statement, also inside a function. */
    private String stem = "";

    private int calls;
    private int steps;
    private int cells;

    Tracer(Program program) {
        this.program = program;
        builder = new CircuitBuilder(program);
        program.parameters().forEach(parameter -> parameters.put(parameter.storage(), parameter));
    }

    Circuit trace() {
        List<Stmt> body = program.body();
        if (body.isEmpty() || !(body.get(body.size() - 1) instanceof Stmt.Counted sets) || sets.unroll()) {
            run(body);
            builder.endSet(program.location());
        } else if (run(body.subList(0, body.size() - 1))) {
            loop(sets, () -> builder.endSet(sets.tag().location()));
        } else {
            builder.endSet(program.location());
        }
        return builder.finish();
    }

    /** Returns false after a {@code return}. */
    private boolean run(List<Stmt> statements) {
        for (Stmt statement : statements) {
            if (!run(statement)) {
                return false;
            }
        }
        return true;
    }

    private boolean run(Stmt statement) {
        Location location = statement.tag().location();
        step();
        stem = calls == 0 ? statement.tag().stem() : stem;
        if (statement instanceof Stmt.Assign assign) {
            write(assign.variable(), 0, value(assign.value()), location);
        } else if (statement instanceof Stmt.Store store) {
            int position = position(store.memory(), store.subscripts(), location);
            write(store.memory(), position, value(store.value()), location);
        } else if (statement instanceof Stmt.Allocate allocate) {
            Map<Integer, Signal> old = variables.remove(allocate.memory());
            cells -= old == null ? 0 : old.size();
        } else if (statement instanceof Stmt.Evaluate evaluate) {
            value(evaluate.call());
        } else if (statement instanceof Stmt.Branch branch) {
            return run(holds(branch.condition(), location) ? branch.then() : branch.otherwise());
        } else if (statement instanceof Stmt.Counted counted) {
            return loop(counted, () -> {});
        } else if (statement instanceof Stmt.Guarded guarded) {
            while (holds(guarded.condition(), location)) {
                if (!run(guarded.body())) {
                    return false;
                }
            }
        }
        return !(statement instanceof Stmt.Leave);
    }

    private boolean loop(Stmt.Counted loop, Runnable afterIteration) {
        Location location = loop.tag().location();
        long start = known(loop.start(), "a loop's bound", location);
        long trips = loop.stride().tripCount(start, known(loop.end(), "a loop's bound", location));
        boolean goesOn = true;
        for (long trip = 0; trip < trips && goesOn; trip++) {
            step();
            write(loop.index(), 0, new Signal.Known(start + trip * loop.stride().step()), location);
            goesOn = run(loop.body());
            afterIteration.run();
        }
        return goesOn;
    }

    private void step() {
        if (++steps > MOST_STEPS) {
            throw new ModelException(
                    program.location(),
                    "unrolling the circuit for all data sets takes more than " + MOST_STEPS + " steps");
        }
    }

    private Signal value(Expr expression) {
        step();
        if (expression instanceof Expr.Literal literal) {
            return new Signal.Known(literal.value());
        } else if (expression instanceof Expr.Read read) {
            return read(read.variable(), 0);
        } else if (expression instanceof Expr.Load load) {
            return read(load.memory(), position(load.memory(), load.operands(), load.location()));
        } else if (expression instanceof Expr.Lazy lazy) {
            return value(holds(lazy.condition(), lazy.location()) ? lazy.then() : lazy.otherwise());
        } else if (expression instanceof Expr.Invoke call) {
            return call(call);
        }
        return apply((Expr.Apply) expression);
    }

    private List<Signal> values(List<Expr> expressions) {
        List<Signal> values = new ArrayList<>(expressions.size());
        for (Expr expression : expressions) {
            values.add(value(expression));
        }
        return values;
    }

    private Signal call(Expr.Invoke call) {
        List<Signal> arguments = values(call.operands());
        for (int i = 0; i < arguments.size(); i++) {
            write(call.parameters().get(i), 0, arguments.get(i), program.location());
        }
        calls++;
        run(call.body());
        run(call.copyOut());
        calls--;
        return value(call.result());
    }

    private Signal apply(Expr.Apply apply) {
        Computation computation = apply.computation();
        List<Signal> operands = values(apply.operands());
        long[] numbers = new long[3];
        for (int i = 0; i < operands.size(); i++) {
            if (!(operands.get(i) instanceof Signal.Known known)) {
                return onData(apply, operands);
            }
            numbers[i] = known.value();
        }
        if (computation.divides()) {
            Faults.checkDivisor(numbers[1], apply.location());
        }
        return new Signal.Known(computation.evaluate(numbers[0], numbers[1], numbers[2]));
    }

    private Signal onData(Expr.Apply apply, List<Signal> operands) {
        Opcode opcode = apply.computation().opcode();
        if (opcode == Opcode.CAST) {
            if (apply.type().bits() < builder.bits()) {
                throw new ModelException(
                        apply.location(),
                        "every net has " + Wording.count(builder.bits(), "bit") + ", which "
                                + Wording.quote(apply.type()) + " cannot hold");
            }
            return operands.get(0);
        }
        if (!GATES.containsKey(opcode)) {
            throw new ModelException(
                    apply.location(),
                    "no gate can do " + Wording.quote(opcode.text()) + " on data; build it from `&`, `|`, `^` and `~`");
        }
        if (opcode == Opcode.NOT && isAnd(apply.operands().get(0))) {
            builder.invertLast();
            return operands.get(0);
        }
        return builder.gate(GATES.get(opcode), operands, stem, apply.location());
    }

    private static boolean isAnd(Expr expression) {
        return expression instanceof Expr.Apply apply
                && (apply.computation().opcode() == Opcode.AND
                        || apply.computation().opcode() == Opcode.CAST
                                && isAnd(apply.operands().get(0)));
    }

    private boolean holds(Expr condition, Location location) {
        return known(condition, "a condition", location) != 0;
    }

    private long known(Expr expression, String role, Location location) {
        if (value(expression) instanceof Signal.Known known) {
            return known.value();
        }
        throw new ModelException(location, "in a circuit, " + role + " cannot depend on the data");
    }

    private int position(Memory memory, List<Expr> subscripts, Location location) {
        int position = 0;
        for (int dimension = 0; dimension < subscripts.size(); dimension++) {
            long index = known(subscripts.get(dimension), "a subscript", location);
            int extent = memory.type().shape().get(dimension);
            if (index < 0 || index >= extent) {
                throw Faults.outOfRange(memory, dimension, BigInteger.valueOf(index), location);
            }
            position = position * extent + (int) index;
        }
        return position;
    }

    private Signal read(Storage storage, int position) {
        Signal written = variables.getOrDefault(storage, Map.of()).get(position);
        if (written != null) {
            return written;
        }
        if (storage instanceof Memory memory && memory.table().isPresent()) {
            return new Signal.Known(memory.table().get().get(position));
        }
        return parameters.containsKey(storage) && parameters.get(storage).isInput()
                ? new Signal.Element(storage.name(), position)
                : ZERO;
    }

    private void write(Storage storage, int position, Signal signal, Location location) {
        if (variables.computeIfAbsent(storage, any -> new HashMap<>()).put(position, signal) == null
                && ++cells > MOST_CELLS) {
            throw new ModelException(location, "a circuit's arrays hold at most " + MOST_CELLS + " values");
        }
        if (parameters.containsKey(storage) && parameters.get(storage).isOutput()) {
            builder.output(new Signal.Element(storage.name(), position), signal, location);
        }
    }
}
