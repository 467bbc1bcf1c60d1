package dev.weft.formats.c;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.formats.c.clang.Node;
import dev.weft.model.source.ModelException;
import java.util.Map;

/** Says what a construct with no translation is, in the words of C. */
final class Refusals {
    private static final Map<String, String> REASONS = Map.ofEntries(
            Map.entry("GotoStmt", "`goto` is not supported; use `break`, `continue` or `return`"),
            Map.entry("IndirectGotoStmt", "`goto` is not supported; use `break`, `continue` or `return`"),
            Map.entry("MemberExpr", "structures and unions are not supported; use an array for each member"),
            Map.entry("StringLiteral", "a string is supported only as the initializer of an array"),
            Map.entry("GCCAsmStmt", "assembly code is not supported"),
            Map.entry("StmtExpr", "a statement inside an expression is not supported"),
            Map.entry("CompoundLiteralExpr", "a compound literal is not supported; declare an array"),
            Map.entry("CaseStmt", "a `case` must stand directly in the block of its `switch`"),
            Map.entry("DefaultStmt", "a `default` must stand directly in the block of its `switch`"));

    private Refusals() {}

    static ModelException of(Node node) {
        String text = node.text().lines().findFirst().orElse("").strip();
        return node.fault(REASONS.getOrDefault(node.kind(), Excerpts.quote(text) + " is not supported"));
    }
}
