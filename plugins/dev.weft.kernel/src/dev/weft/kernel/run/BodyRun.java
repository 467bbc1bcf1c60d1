package dev.weft.kernel.run;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Faults;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Storage;
import dev.weft.kernel.tree.Trees;
import dev.weft.model.source.Cancellation;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/**
 * Runs the code of a part any number of times. Its ports and state keep their values between runs. A supplied call can
 * pause it, so that simulated time may pass; for that, the loops and branches around such calls become jumps.
 */
public final class BodyRun {
    private static final Piece END = () -> null;

    private final Program program;
    private final Frame frame;
    private final Closures closures;
    private final Piece first;
    private Piece next = END;
    private boolean paused;

    /** Makes the supplied calls. */
    @FunctionalInterface
    public interface Calls {
        /** Gives the result, or anything if there is none. */
        long make(int site, long[] operands);
    }

    /** Runs a piece of code, and gives the piece that follows. */
    private interface Piece {
        Piece run();
    }

    /** The test at the top of a loop. */
    private static final class LoopHead {
        private Piece body;
        private long done;
        private long first;
        private long count;
    }

    /** All ports and state start at 0. */
    public BodyRun(Program program, Cancellation cancellation) {
        this.program = program;
        Map<String, Tensor> zeros = program.parameters().stream()
                .collect(Collectors.toMap(Program.DataParameter::name, slot -> new Tensor(slot.type())));
        frame = new Frame(program, zeros, cancellation);
        closures = new Closures(frame, false, Map.of());
        first = block(program.body(), END);
    }

    /** Goes to the start of the code, and runs nothing yet. The limit on iterations holds for each run by itself. */
    public void start(Calls calls) {
        frame.setCalls(calls);
        frame.forgetIterations();
        next = first;
    }

    /**
     * Runs until the end or a pause.
     *
     * @return the operations that this took, counted as those of a kernel's host are
     */
    public long proceed() {
        long before = frame.operations();
        paused = false;
        while (!paused && next != END) {
            next = next.run();
        }
        return frame.operations() - before;
    }

    /** For a call to stop the code after the statement or condition that it stands in. */
    public void pause() {
        paused = true;
    }

    public boolean hasEnded() {
        return next == END;
    }

    /** An element of a port or variable, which is known by its position among the program's parameters. */
    public long get(int slot, int element) {
        Storage storage = program.parameters().get(slot).storage();
        return storage instanceof Memory memory
                ? frame.tensor(memory).get(element)
                : frame.cell((Scalar) storage).value;
    }

    public void set(int slot, int element, long value) {
        Storage storage = program.parameters().get(slot).storage();
        if (storage instanceof Memory memory) {
            frame.tensor(memory).set(element, value);
        } else {
            frame.cell((Scalar) storage).value = value;
        }
    }

    private Piece block(List<Stmt> statements, Piece after) {
        Piece start = after;
        for (int i = statements.size() - 1; i >= 0; i--) {
            start = statement(statements.get(i), start);
        }
        return start;
    }

    private Piece statement(Stmt statement, Piece after) {
        if (statement instanceof Stmt.Branch branch && makesCalls(branch)) {
            BooleanSupplier condition = closures.test(branch.condition());
            Piece then = block(branch.then(), after);
            Piece otherwise = block(branch.otherwise(), after);
            return () -> condition.getAsBoolean() ? then : otherwise;
        } else if (statement instanceof Stmt.Counted loop && makesCalls(loop)) {
            return counted(loop, after);
        } else if (statement instanceof Stmt.Guarded loop && makesCalls(loop)) {
            return guarded(loop, after);
        }
        Closures.Action action = closures.block(List.of(statement));
        return () -> action.run() ? END : after;
    }

    private static boolean makesCalls(Stmt statement) {
        boolean[] found = {false};
        Trees.forEachExpression(List.of(statement), expression -> found[0] |= expression instanceof Expr.Supplied);
        return found[0];
    }

    private Piece counted(Stmt.Counted loop, Piece after) {
        Frame.Cell index = frame.cell(loop.index());
        LongSupplier start = closures.expression(loop.start());
        LongSupplier end = closures.expression(loop.end());
        boolean mayLeave = Trees.mayLeave(loop);
        LoopHead head = new LoopHead();
        Piece test = () -> {
            if (head.done == head.count) {
                return after;
            }
            frame.countIteration();
            index.value = head.first + head.done++ * loop.stride().step();
            return head.body;
        };
        head.body = block(loop.body(), test);
        return () -> {
            head.first = start.getAsLong();
            head.count = loop.stride().tripCount(head.first, end.getAsLong());
            head.done = 0;
            frame.expectIterations(mayLeave ? 0 : head.count, loop.tag().location());
            return test;
        };
    }

    private Piece guarded(Stmt.Guarded loop, Piece after) {
        LongSupplier condition = closures.expression(loop.condition());
        LoopHead head = new LoopHead();
        Piece test = () -> {
            if (condition.getAsLong() == 0) {
                return after;
            }
            Faults.requireEnd(head.done++, loop.tag().location());
            frame.countIteration();
            return head.body;
        };
        head.body = block(loop.body(), test);
        return () -> {
            head.done = 0;
            frame.expectIterations(0, loop.tag().location());
            return test;
        };
    }
}
