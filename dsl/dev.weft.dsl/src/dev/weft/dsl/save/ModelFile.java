package dev.weft.dsl.save;

import dev.weft.dsl.WeftLanguage;
import dev.weft.dsl.parse.Parser;
import dev.weft.dsl.parse.WeftResource;
import dev.weft.model.source.DeepStack;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.TextFiles;
import dev.weft.model.syntax.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.eclipse.emf.ecore.util.EContentAdapter;
import org.eclipse.emf.ecore.xmi.XMIException;

/**
 * A {@code .weft} file as EMF tools load and save it. A save changes only the text of what changed in the model.
 *
 * <p>A file that does not parse has its fault in {@link #getErrors}, and keeps the model that it last had, so that
 * references into it outlast a slip in a text editor. It cannot be changed until it parses again.
 */
public class ModelFile extends ResourceImpl {
    private static final String THREAD = "weft-file";

    /** The model's objects when it was given each text. An undo can bring back any text that is still referred to. */
    private final Map<String, List<EObject>> originals = new WeakHashMap<>();

    private byte[] loadedBytes = {};
    private String loadedText = "";
    private String lastParsed = "";
    private ModelException fault;
    private volatile String currentText;

    public ModelFile(URI uri) {
        super(uri);
        eAdapters().add(new EContentAdapter() {
            @Override
            protected boolean useRecursion() {
                return false;
            }

            @Override
            public void notifyChanged(Notification notification) {
                super.notifyChanged(notification);
                if (!notification.isTouch()) {
                    currentText = null;
                }
            }
        });
    }

    /** The file as locations name it. */
    public Path path() {
        return Path.of(uri.isFile() ? uri.toFileString() : URI.decode(uri.lastSegment()));
    }

    /**
     * The text that a save would write.
     *
     * @throws ModelException if the file does not parse, or no text has this model
     */
    public String text() {
        if (fault != null) {
            throw fault;
        }
        String text = currentText;
        if (text == null) {
            text = DeepStack.call(THREAD, this::rewritten);
            currentText = text;
        }
        return text;
    }

    /**
     * Takes an edited text, by ordinary changes of the model that a tool can record and undo.
     *
     * @throws ModelException if the file or the new text does not parse
     */
    public void setText(String text) {
        if (fault != null) {
            throw fault;
        }
        Trees.merge(model(), parse(text));
        baseOn(text, model());
    }

    private void baseOn(String text, Model model) {
        model.setText(text);
        // An equal key would stay, and the entry would go with that one.
        originals.remove(text);
        originals.put(text, Lineage.objectsIn(model));
    }

    @Override
    protected void doLoad(InputStream input, Map<?, ?> options) throws IOException {
        loadedBytes = input.readNBytes(TextFiles.MAX_BYTES + 1);
        fault = null;
        Model model;
        try {
            loadedText = TextFiles.textOf(loadedBytes, path());
            model = parse(loadedText);
            lastParsed = loadedText;
        } catch (ModelException e) {
            fault = e;
            model = parse(lastParsed);
            e.diagnostics().forEach(error -> {
                Location place = error.location();
                getErrors().add(new XMIException(error.message(), place.file(), place.line(), place.column()));
            });
        }
        baseOn(lastParsed, model);
        getContents().add(model);
    }

    /** EMF empties the file before it asks for the contents, so a failure must come first. */
    @Override
    public void save(Map<?, ?> options) throws IOException {
        bytes();
        super.save(options);
    }

    @Override
    protected void doSave(OutputStream output, Map<?, ?> options) throws IOException {
        output.write(bytes());
    }

    private byte[] bytes() throws IOException {
        if (fault != null && loadedBytes.length <= TextFiles.MAX_BYTES && Trees.same(model(), parse(lastParsed))) {
            return loadedBytes;
        }
        try {
            String text = text();
            return text.equals(loadedText) ? loadedBytes : TextFiles.encodeLike(loadedBytes, text, path());
        } catch (ModelException e) {
            throw new IOException(e.diagnostics().get(0) + "; nothing was saved", e);
        }
    }

    private Model model() {
        if (getContents().size() == 1 && getContents().get(0) instanceof Model model) {
            return model;
        }
        throw unwritable("a file holds exactly one `Model`");
    }

    private String rewritten() {
        Model model = model();
        String base = model.getText() == null ? "" : model.getText();
        Model parsed = parse(base);
        if (Trees.same(parsed, model)) {
            return base;
        }
        try {
            String text = Rewriter.rewrite(base, parsed, model, originals.getOrDefault(base, List.of()));
            if (Trees.same(parse(text), model)) {
                return text;
            }
        } catch (ModelException e) {
            throw unwritable(e.diagnostics().get(0).message());
        } catch (RuntimeException e) {
            // Xtext's serializer has no exception of its own for an object that the grammar cannot spell.
            throw unwritable(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
        throw unwritable("its text would mean something else");
    }

    private ModelException unwritable(String reason) {
        return new ModelException(
                Location.startOf(path().toString()), "the changed model cannot be written as text: " + reason);
    }

    private Model parse(String text) {
        Parser parser = new Parser(WeftLanguage.injector().getProvider(WeftResource.class));
        return DeepStack.call(THREAD, () -> parser.parseSyntax(path().toString(), text));
    }
}
