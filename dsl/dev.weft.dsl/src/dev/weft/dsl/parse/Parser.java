package dev.weft.dsl.parse;

import com.google.inject.Provider;
import dev.weft.dsl.validation.StructureRules;
import dev.weft.engine.Language;
import dev.weft.engine.format.Translation;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.syntax.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.util.LazyStringInputStream;

/** Parses one text, and checks what can be checked without any other file. */
public final class Parser {
    private final Provider<WeftResource> resources;

    public Parser(Provider<WeftResource> resources) {
        this.resources = resources;
    }

    /**
     * Parses a text.
     *
     * @param hiddenPrefix how many characters at its start the user did not write
     * @throws ModelException at the first syntax error, since the parser's later ones mostly follow from it
     */
    Model parse(String file, String text, int hiddenPrefix) {
        Model model = parseSyntax(file, text, hiddenPrefix, List.of());
        StructureRules.check(model);
        return model;
    }

    /** Parses the text that stands for another tool's file. Its locations lie in that file. */
    Model parse(String file, Translation translation) {
        Model model = parseSyntax(file, translation.text(), 0, translation.origins());
        StructureRules.check(model);
        return model;
    }

    /** Parses a text whose structure may be at fault, as an editor's often is. */
    public Model parseSyntax(String file, String text) {
        return parseSyntax(file, text, 0, List.of());
    }

    private Model parseSyntax(String file, String text, int hiddenPrefix, List<Location> origins) {
        if (text.length() > Language.MAX_CHARACTERS) {
            throw new ModelException(
                    Location.startOf(file),
                    "a `.weft` file has at most " + Language.MAX_CHARACTERS
                            + " characters; put data in a file of its own");
        }
        try {
            Nesting.checkText(file, text);
        } catch (ModelException e) {
            Diagnostic fault = e.diagnostics().get(0);
            int line = Math.min(fault.location().line(), origins.size());
            throw origins.isEmpty() ? e : new ModelException(origins.get(line - 1), fault.message());
        }
        WeftResource resource = resources.get();
        resource.setURI(URI.createURI("weft:/" + URI.encodeSegment(file, false)));
        resource.setOrigin(file, hiddenPrefix, origins);
        try {
            resource.load(new LazyStringInputStream(text, "UTF-8"), Map.of(WeftResource.OPTION_ENCODING, "UTF-8"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Iterator<INode> errors = resource.getParseResult().getSyntaxErrors().iterator();
        Slips slips = new Slips(text);
        INode error = errors.hasNext() ? errors.next() : null;
        Optional<Slips.Slip> increment =
                slips.increment().filter(slip -> error == null || slip.offset() <= error.getEndOffset());
        if (increment.isPresent()) {
            throw at(resource, increment.get());
        }
        if (error != null) {
            throw syntaxError(resource, error, slips);
        }
        Model model = (Model) resource.getParseResult().getRootASTElement();
        Nesting.checkTree(model);
        return model;
    }

    private static ModelException at(WeftResource resource, Slips.Slip slip) {
        return new ModelException(resource.locate(slip.offset(), 1), slip.message());
    }

    private static ModelException syntaxError(WeftResource resource, INode node, Slips slips) {
        String fault = node.getSyntaxErrorMessage().getMessage();
        int offset = node.getOffset();
        if (fault.equals(SyntaxMessages.BROKEN_TOKEN)) {
            String token = node.getText();
            String unclosed = token.startsWith("\"") ? "string" : token.startsWith("/*") ? "comment" : null;
            return new ModelException(
                    resource.locate(offset, 1), unclosed == null ? fault : "this " + unclosed + " is not closed");
        }
        Optional<Slips.Slip> omission = slips.omission(offset, fault.contains(SyntaxMessages.END_OF_FILE));
        if (omission.isPresent()) {
            return at(resource, omission.get());
        }
        String message = fault + slips.cure(offset).map(cure -> "; " + cure).orElse("");
        if (message.startsWith(SyntaxMessages.MISSING_SEMICOLON)) {
            Location found = resource.locate(offset, 1);
            Location previous = previousToken(resource, offset);
            return new ModelException(previous.line() < found.line() ? previous : found, message);
        }
        return new ModelException(resource.locate(offset, node.getLength()), message);
    }

    private static Location previousToken(WeftResource resource, int offset) {
        for (int end = offset; end > 0; ) {
            ILeafNode leaf = NodeModelUtils.findLeafNodeAtOffset(
                    resource.getParseResult().getRootNode(), end - 1);
            if (!leaf.isHidden()) {
                return resource.locate(leaf.getTotalEndOffset() - 1, 1);
            }
            end = leaf.getTotalOffset();
        }
        return resource.locate(0, 0);
    }
}
