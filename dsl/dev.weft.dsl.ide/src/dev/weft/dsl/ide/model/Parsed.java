package dev.weft.dsl.ide.model;

import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.text.Lexed;
import dev.weft.dsl.parse.Parser;
import dev.weft.model.syntax.Model;
import dev.weft.model.syntax.Named;
import dev.weft.model.syntax.WeftPackage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** A file with the model of all in it that parses. It rides on its model, so that any object leads back to it. */
public final class Parsed extends AdapterImpl {
    private final Path file;
    private final String text;
    private final Model model;
    private final boolean whole;
    private Lexed lexed;

    Parsed(Parser parser, Path file, String text) {
        this.file = file;
        this.text = text;
        Map.Entry<Model, Boolean> repaired = Repair.parse(parser, file.toString(), text);
        model = repaired.getKey();
        whole = repaired.getValue();
        model.eAdapters().add(this);
    }

    public static Parsed of(EObject object) {
        return (Parsed) EcoreUtil.getAdapter(EcoreUtil.getRootContainer(object).eAdapters(), Parsed.class);
    }

    @Override
    public boolean isAdapterForType(Object type) {
        return type == Parsed.class;
    }

    public Path file() {
        return file;
    }

    public String text() {
        return text;
    }

    public Model model() {
        return model;
    }

    /** Whether it has no syntax error. */
    public boolean isWhole() {
        return whole;
    }

    public Lexed lexed() {
        if (lexed == null) {
            lexed = new Lexed(text);
        }
        return lexed;
    }

    /** The innermost object at an offset. */
    public EObject objectAt(int offset) {
        INode leaf = NodeModelUtils.findLeafNodeAtOffset(
                NodeModelUtils.getNode(model).getRootNode(), offset);
        EObject object = leaf == null ? null : NodeModelUtils.findActualSemanticObjectFor(leaf);
        return object == null ? model : object;
    }

    /** The text of a feature, or of the whole object if the feature is null. */
    public static Span spanOf(EObject object, EStructuralFeature feature) {
        List<INode> nodes = feature == null ? List.of() : NodeModelUtils.findNodesForFeature(object, feature);
        INode node = nodes.isEmpty() ? NodeModelUtils.findActualNodeFor(object) : nodes.get(0);
        // A repair may have added braces after the end.
        int end = Math.min(node.getEndOffset(), of(object).text.length());
        return new Span(Math.min(node.getOffset(), end), end);
    }

    /** The text of each value of a feature. */
    public static List<Span> spansOf(EObject object, EStructuralFeature feature) {
        return NodeModelUtils.findNodesForFeature(object, feature).stream()
                .map(node -> new Span(node.getOffset(), node.getEndOffset()))
                .toList();
    }

    public static Span nameOf(Named named) {
        return spanOf(named, WeftPackage.Literals.NAMED__NAME);
    }
}
