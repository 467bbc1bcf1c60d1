package dev.weft.family.dataflow.launch.compile;

import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Rewriter;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Takes the bodies out of the calls that custom units compute, so that nothing unrolls or inlines them. */
final class CustomCalls extends Rewriter {
    private final Set<String> units;
    /** By the list of a call's parameters, which all copies of the call share. */
    private final Map<List<Scalar>, CustomCall> calls = new IdentityHashMap<>();

    private Location place;

    CustomCalls(Set<String> units) {
        this.units = units;
    }

    @Override
    protected List<Stmt> statement(Stmt statement) {
        Location outer = place;
        place = statement.tag().location();
        List<Stmt> copy = super.statement(statement);
        place = outer;
        return copy;
    }

    @Override
    protected Expr expression(Expr expression) {
        if (!(expression instanceof Expr.Invoke call && units.contains(call.function()))) {
            return super.expression(expression);
        }
        List<Scalar> parameters = new ArrayList<>(call.parameters());
        calls.put(parameters, new CustomCall(call, place));
        return new Expr.Invoke(
                call.function(), parameters, subscripts(call.operands()), List.of(), List.of(), call.result());
    }

    Optional<CustomCall> of(Expr.Invoke call) {
        return Optional.ofNullable(calls.get(call.parameters()));
    }
}
