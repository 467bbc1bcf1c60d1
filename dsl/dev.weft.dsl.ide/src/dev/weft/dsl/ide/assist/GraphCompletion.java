package dev.weft.dsl.ide.assist;

import dev.weft.dsl.ide.Category;
import dev.weft.dsl.ide.model.Meaning;
import dev.weft.dsl.ide.navigation.Outline;
import dev.weft.engine.Extensions;
import dev.weft.engine.elaborate.WrittenTasks;
import dev.weft.engine.format.Spelling;
import dev.weft.kernel.graph.TaskGraph;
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
            proposals.add(TaskGraph.TASK, Category.WORD, "node", "A task for a network. It waits for its inputs.");
            proposals.add(TaskGraph.CORE, Category.WORD, "node", "A core for a network. It takes a tile of its own.");
        } else if (caret.before().stream()
                .anyMatch(token -> (token.is("distance") || token.is("weight")) && token.isKeyword())) {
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
            proposals.keywords(isOfTasks() ? "weight" : "distance");
        }
    }

    private boolean isOfTasks() {
        return Meaning.enclosing(place, Kernel.class)
                .filter(WrittenTasks::isOne)
                .isPresent();
    }

    /** A kernel of another kind has none. */
    static void nodes(Kernel kernel, Proposals proposals) {
        for (Node node : Meaning.contents(kernel, Node.class)) {
            proposals.addPlain(node.getName(), Outline.detail(node), Spelling.quotedIfNeeded(node.getName()));
        }
    }
}
