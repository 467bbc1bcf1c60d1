package dev.weft.kernel.compile;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Storage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides where data lives: arrays in tensors, and variables in JVM locals as far as no other piece needs them. */
final class Homes {
    private final Map<Storage, Tensor> tensors = new HashMap<>();
    private final Map<Piece, Uses> uses = new IdentityHashMap<>();
    private final Set<Scalar> shared = new HashSet<>();

    /**
     * A variable that a piece holds in a local.
     *
     * @param loaded whether it comes from its tensor on entry
     * @param stored whether it goes back there on exit
     */
    record Local(Scalar variable, boolean loaded, boolean stored) {}

    private static final class Uses {
        private final Set<Scalar> all = new LinkedHashSet<>();
        private final Set<Scalar> declared = new HashSet<>();
        private final Set<Scalar> assigned = new HashSet<>();
        private boolean calls;

        void note(List<Stmt> block) {
            for (Stmt statement : block) {
                if (statement instanceof Stmt.Assign assign) {
                    define(assign.variable(), assign.declares());
                } else if (statement instanceof Stmt.Counted loop) {
                    define(loop.index(), true);
                }
                statement.expressions().forEach(this::note);
                note(statement.inner());
            }
        }

        void note(Expr expression) {
            calls |= expression instanceof Expr.Supplied;
            expression.operands().forEach(this::note);
            if (expression instanceof Expr.Read read) {
                all.add(read.variable());
            } else if (expression instanceof Expr.Invoke call) {
                note(call.body());
                note(call.copyOut());
                note(call.result());
            }
        }

        private void define(Scalar variable, boolean declares) {
            all.add(variable);
            assigned.add(variable);
            if (declares) {
                declared.add(variable);
            }
        }
    }

    Homes(Program program, List<Tensor> data, List<Piece> pieces) {
        for (int i = 0; i < data.size(); i++) {
            tensors.put(program.parameters().get(i).storage(), data.get(i));
        }
        Set<Scalar> seen = new HashSet<>();
        for (Piece piece : pieces) {
            Uses own = new Uses();
            own.note(piece.body());
            own.note(piece.result());
            uses.put(piece, own);
            for (Scalar variable : own.all) {
                if (!seen.add(variable)) {
                    shared.add(variable);
                }
            }
        }
    }

    /** The piece uses its other variables in their tensors, since a piece that it calls may need them. */
    List<Local> locals(Piece piece) {
        Uses own = uses.get(piece);
        List<Local> locals = new ArrayList<>();
        for (Scalar variable : own.all) {
            boolean isShared = shared.contains(variable);
            if (!isShared || !own.calls) {
                boolean outlives = isShared || tensors.containsKey(variable) || !own.declared.contains(variable);
                locals.add(new Local(variable, outlives, outlives && own.assigned.contains(variable)));
            }
        }
        return locals;
    }

    Tensor tensor(Storage storage) {
        return tensors.computeIfAbsent(
                storage,
                any -> storage instanceof Memory memory && memory.table().isPresent()
                        ? memory.table().get()
                        : new Tensor(storage.type()));
    }
}
