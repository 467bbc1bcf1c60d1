package dev.weft.family.pipeline.code;

import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Storage;
import dev.weft.kernel.tree.Trees;
import dev.weft.model.source.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The variables and arrays that code names, each with the first statement that does. */
public record Uses(Map<Storage, Location> named, Map<Storage, Location> assigned) {
    public static Uses of(List<Stmt> code) {
        Uses uses = new Uses(new LinkedHashMap<>(), new LinkedHashMap<>());
        Trees.forEachStatement(code, statement -> {
            Location location = statement.tag().location();
            Storage target = statement instanceof Stmt.Assign assign
                    ? assign.variable()
                    : statement instanceof Stmt.Store store ? store.memory() : null;
            if (target != null) {
                uses.named.putIfAbsent(target, location);
                uses.assigned.putIfAbsent(target, location);
            }
            statement.expressions().forEach(expression -> uses.addReads(expression, location));
        });
        return uses;
    }

    private void addReads(Expr expression, Location location) {
        if (expression instanceof Expr.Read read) {
            named.putIfAbsent(read.variable(), location);
        } else if (expression instanceof Expr.Load load) {
            named.putIfAbsent(load.memory(), location);
        } else if (expression instanceof Expr.Invoke call) {
            addReads(call.result(), location);
        }
        expression.operands().forEach(operand -> addReads(operand, location));
    }
}
