package dev.weft.family.dataflow.launch.compile;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.Backend;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Tag;
import dev.weft.kernel.tree.Trees;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Direction;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** One call of a function that a custom unit computes. */
public final class CustomCall {
    private final Program program;

    /** Refuses a function that is more than a mapping from a few scalars to one. */
    CustomCall(Expr.Invoke call, Location location) {
        Scalar result = new Scalar("result", call.type());
        List<Program.DataParameter> parameters = Stream.concat(call.parameters().stream(), Stream.of(result))
                .map(scalar -> new Program.DataParameter(scalar, Direction.INOUT, location))
                .toList();
        Expr body = new Expr.Invoke(call.function(), List.of(), List.of(), call.body(), List.of(), call.result());
        program = new Program(
                call.function(),
                parameters,
                List.of(new Stmt.Assign(result, body, false, new Tag("", location))),
                location);
        int arguments = call.parameters().size();
        if (arguments > Instruction.MOST_OPERANDS) {
            throw refusal("takes at most " + Instruction.MOST_OPERANDS + " arguments, but has " + arguments);
        }
        if (!call.copyOut().isEmpty()) {
            throw refusal("gives only its result, so it can have no `out` or `inout` parameter");
        }
        requireOwnArrays();
    }

    private void requireOwnArrays() {
        Set<Memory> used = new LinkedHashSet<>();
        Set<Memory> local = new HashSet<>();
        Trees.forEachExpression(program.body(), expression -> {
            if (expression instanceof Expr.Load load && load.memory().table().isEmpty()) {
                used.add(load.memory());
            }
        });
        Trees.forEachStatement(program.body(), statement -> {
            if (statement instanceof Stmt.Store store) {
                used.add(store.memory());
            } else if (statement instanceof Stmt.Allocate allocate) {
                local.add(allocate.memory());
            }
        });
        used.removeAll(local);
        if (!used.isEmpty()) {
            throw refusal("cannot reach the array "
                    + Wording.quote(used.iterator().next().name()) + " in global memory; pass its elements");
        }
    }

    private ModelException refusal(String reason) {
        return new ModelException(program.location(), "the custom unit " + Wording.quote(function()) + " " + reason);
    }

    public String function() {
        return program.name();
    }

    /** For one thread. It reads as many operands as the function has arguments. */
    public ToLongFunction<long[]> evaluator(Cancellation cancellation) {
        List<Tensor> data = program.parameters().stream()
                .map(parameter -> new Tensor(parameter.type()))
                .toList();
        Runnable run = Backend.INTERPRETED.bind(program, data, cancellation);
        int arguments = data.size() - 1;
        return operands -> {
            for (int i = 0; i < arguments; i++) {
                data.get(i).set(0, operands[i]);
            }
            run.run();
            return data.get(arguments).get(0);
        };
    }
}
