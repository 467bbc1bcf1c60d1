package dev.weft.dsl.ide.assist;

import dev.weft.dsl.ide.Category;
import dev.weft.dsl.ide.model.Meaning;
import dev.weft.dsl.ide.navigation.Outline;
import dev.weft.engine.Extensions;
import dev.weft.engine.format.Spelling;
import dev.weft.model.syntax.Constant;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.Node;
import dev.weft.model.syntax.Parameter;
import org.eclipse.emf.ecore.EObject;

/** Proposes the nodes, opcodes and keywords of a graph. */
record GraphCompletion(Extensions extensions, Caret caret, EObject place, Proposals proposals) {
    void propose() {
        if (caret.back(1).equals(":")) {
            extensions.opcodes().forEach(opcode -> proposals.add(opcode, Category.WORD, "opcode", ""));
        } else if (caret.before().stream().anyMatch(token -> token.is("distance") && token.isKeyword())) {
            if (!caret.afterOperand()) {
                proposals.names(Meaning.visible(place, Parameter.class));
                proposals.names(Meaning.visible(place, Constant.class));
            }
        } else if (!caret.afterOperand()) {
            Meaning.enclosing(place, Kernel.class).ifPresent(kernel -> nodes(kernel, proposals));
            if (caret.atStart()) {
                proposals.add("node", Category.TEMPLATE, "name: add;", "An operation.", "«name»: «add»;");
            }
        } else if (caret.before().size() == 1) {
            proposals.keywords("->", "before");
        } else if (!caret.has(":")) {
            proposals.keywords("distance");
        }
    }

    /** A kernel of another kind has none. */
    static void nodes(Kernel kernel, Proposals proposals) {
        for (Node node : Meaning.contents(kernel, Node.class)) {
            proposals.addPlain(node.getName(), Outline.detail(node), Spelling.quotedIfNeeded(node.getName()));
        }
    }
}
