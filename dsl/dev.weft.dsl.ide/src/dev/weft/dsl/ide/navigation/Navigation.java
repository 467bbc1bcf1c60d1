package dev.weft.dsl.ide.navigation;

import dev.weft.dsl.ide.Edit;
import dev.weft.dsl.ide.FileSpan;
import dev.weft.dsl.ide.RenameException;
import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.model.Meaning;
import dev.weft.dsl.ide.model.Models;
import dev.weft.dsl.ide.model.Parsed;
import dev.weft.dsl.ide.text.Token;
import dev.weft.engine.Language;
import dev.weft.model.scope.Scopes;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Named;
import dev.weft.model.syntax.Node;
import dev.weft.model.syntax.Vary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;

/** Definitions, references and renaming, across files. */
public record Navigation(Models models, Parsed parsed) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\w]*");

    /** A name leads to its declaration, and a path to its file. */
    public Optional<FileSpan> definition(int offset) {
        return Occurrence.at(parsed, offset)
                .map(found -> new FileSpan(Parsed.of(found.target()).file(), Parsed.nameOf(found.target())))
                .or(() -> parsed.lexed()
                        .tokenAt(offset)
                        .filter(token -> token.kind() == Token.Kind.STRING
                                && token.text().length() > 2)
                        .flatMap(token -> Models.beside(
                                parsed.file(),
                                token.text().substring(1, token.text().length() - 1)))
                        .filter(Files::isRegularFile)
                        .map(file -> new FileSpan(file, new Span(0, 0))));
    }

    public List<FileSpan> references(int offset, Collection<Path> files) {
        List<Parsed> all = models.parseAll(parsed, files);
        return Occurrence.at(parsed, offset).map(found -> occurrences(found.target(), all)).orElse(List.of()).stream()
                .map(Occurrence::place)
                .toList();
    }

    private static List<Occurrence> occurrences(Named target, List<Parsed> files) {
        return files.stream()
                .flatMap(file -> Occurrence.named(file, target.getName()).stream())
                .filter(found -> found.target() == target)
                .toList();
    }

    public Occurrence renameable(int offset) throws RenameException {
        Occurrence found = Occurrence.at(parsed, offset)
                .orElseThrow(() -> new RenameException("Only a declared name can be renamed."));
        if (models.isLibrary(Parsed.of(found.target()).file())) {
            throw new RenameException(Wording.quote(found.target().getName()) + " is declared in a library.");
        }
        return found;
    }

    public List<Edit> rename(int offset, String name, Collection<Path> files) throws RenameException {
        List<Parsed> all = models.parseAll(parsed, files);
        Named target = renameable(offset).target();
        if (!NAME.matcher(name).matches() || Language.RESERVED.contains(name)) {
            throw new RenameException(Wording.quote(name)
                    + (Language.RESERVED.contains(name) ? " is a reserved word." : " is not a valid name."));
        }
        if (name.equals(target.getName())) {
            return List.of();
        }
        for (Parsed file : all) {
            if (!file.isWhole()
                    && (file == Parsed.of(target)
                            || Scopes.importedBy(file.model())
                                    .contains(Parsed.of(target).model()))) {
                throw new RenameException(file.file().getFileName()
                        + " has a syntax error, so uses of the name could be missed. Mend it first.");
            }
        }
        List<Occurrence> occurrences = occurrences(target, all);
        requireFree(name, target, occurrences, all);
        return occurrences.stream()
                .map(Occurrence::place)
                .map(place -> new Edit(place.file(), place.span(), name))
                .toList();
    }

    private static boolean sees(EObject place, Named target) {
        if (place instanceof Vary) {
            return Meaning.design(place).orElse(null) == target.eContainer();
        }
        return Meaning.find(place, target.getName()).orElse(null) == target
                || Meaning.seesResults(place) && Meaning.data(place).contains(target);
    }

    /** The new name must not meet another declaration, nor capture a word that means something else now. */
    private static void requireFree(String name, Named target, List<Occurrence> occurrences, List<Parsed> files)
            throws RenameException {
        Stream<EObject> hiding = occurrences.stream()
                .filter(use -> use.object() instanceof NameReference || use.object() instanceof Named)
                .flatMap(use -> Meaning.find(use.object(), name).stream());
        Stream<EObject> captured = files.stream()
                .filter(file -> file.text().contains(name))
                .flatMap(file -> Meaning.contents(file.model(), EObject.class).stream())
                .filter(other -> other instanceof NameReference use && name.equals(use.getName())
                        || other instanceof Named named && name.equals(named.getName())
                        || other instanceof Vary vary && name.equals(vary.getParameter()))
                .filter(other -> sees(other, target));
        // Nodes have a name space of their own.
        Optional<? extends EObject> clash = target instanceof Node
                ? Meaning.enclosing(target, Kernel.class).flatMap(kernel -> Meaning.node(kernel, name))
                : Stream.concat(hiding, captured).findFirst();
        if (clash.isPresent()) {
            throw new RenameException(Wording.quote(name) + " is already in use, on line "
                    + Sources.locate(clash.get()).line() + " of "
                    + Parsed.of(clash.get()).file().getFileName() + ".");
        }
    }
}
