package dev.weft.family.network.modules;

import dev.weft.engine.family.Component;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Trees;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Block;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The typed body of a module.
 *
 * @param source is shared by the modules that a `for` or `extends` makes, which a tile need not load again
 * @param bytes the size of its instructions and constant tables
 */
record ModuleCode(Block source, Program program, List<CallBinder.Site> sites, long bytes) {
    private static final int INSTRUCTION_BYTES = 4;

    /** Throws if the code is faulty, or needs more than a module's room in a scratch-pad. */
    static ModuleCode of(ModuleKind kind, Map<String, ModuleKind> modules, int room) {
        Component part = kind.part();
        Component.Behaviour body = part.behaviours().stream()
                .findFirst()
                .orElseThrow(() -> new ModelException(
                        part.location(), Wording.quote(part.name()) + " needs code, as in `body { write(y); }`"));
        CallBinder binder = new CallBinder(kind, modules, body.environment());
        Program program = part.typed(body, binder);
        Set<Memory> tables = new HashSet<>();
        long[] instructions = {0};
        long[] data = {
            part.slots().stream()
                    .mapToLong(slot -> Contents.bytesOf(slot.type()))
                    .sum()
        };
        Trees.forEachStatement(program.body(), statement -> {
            instructions[0]++;
            if (statement instanceof Stmt.Allocate local) {
                data[0] += Contents.bytesOf(local.memory().type());
            }
        });
        Trees.forEachExpression(program.body(), expression -> {
            instructions[0] += expression instanceof Expr.Literal || expression instanceof Expr.Read ? 0 : 1;
            if (expression instanceof Expr.Load load && load.memory().table().isPresent()) {
                tables.add(load.memory());
            }
        });
        long code = part.settings()
                .find(ModuleVocabulary.CODE_BYTES)
                .map(Integer::longValue)
                .orElse(INSTRUCTION_BYTES * instructions[0]
                        + tables.stream()
                                .mapToLong(table -> Contents.bytesOf(table.type()))
                                .sum());
        if (code + data[0] > room) {
            throw new ModelException(
                    part.location(),
                    Wording.quote(part.name()) + " needs " + (code + data[0]) + " bytes (" + code + " of code, "
                            + data[0] + " of ports, state and arrays), but half a scratch-pad is " + room
                            + "; split it, or raise `scratch_pad`");
        }
        return new ModuleCode(body.body(), program, binder.sites(), code);
    }
}
