package dev.weft.dsl.ide.navigation;

import dev.weft.dsl.ide.FileSpan;
import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.model.Meaning;
import dev.weft.dsl.ide.model.Parsed;
import dev.weft.dsl.ide.text.Token;
import dev.weft.engine.format.Spelling;
import dev.weft.model.scope.Scopes;
import dev.weft.model.syntax.Architecture;
import dev.weft.model.syntax.Argument;
import dev.weft.model.syntax.Binary;
import dev.weft.model.syntax.Call;
import dev.weft.model.syntax.Constant;
import dev.weft.model.syntax.Data;
import dev.weft.model.syntax.Declaration;
import dev.weft.model.syntax.Design;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.Links;
import dev.weft.model.syntax.ListLiteral;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.MetricDefinition;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Named;
import dev.weft.model.syntax.NodeReference;
import dev.weft.model.syntax.Part;
import dev.weft.model.syntax.Published;
import dev.weft.model.syntax.Selection;
import dev.weft.model.syntax.Setting;
import dev.weft.model.syntax.StringLiteral;
import dev.weft.model.syntax.Subscript;
import dev.weft.model.syntax.Vary;
import dev.weft.model.syntax.WeftPackage;
import dev.weft.model.value.BuiltIns;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;

/** A place where a declared name is written, the declaration's own included. */
public record Occurrence(EObject object, EStructuralFeature feature, Named target) {
    public Span span() {
        return Parsed.spanOf(object, feature);
    }

    public FileSpan place() {
        return new FileSpan(Parsed.of(object).file(), span());
    }

    public static Optional<Occurrence> at(Parsed parsed, int offset) {
        return parsed.lexed()
                .tokenAt(offset)
                .filter(token -> token.kind() == Token.Kind.WORD || token.kind() == Token.Kind.STRING)
                .flatMap(token -> in(parsed.objectAt(token.start()))
                        .filter(found -> found.span().equals(token.span())));
    }

    /** All occurrences in a file of the declarations with a name. */
    static List<Occurrence> named(Parsed parsed, String name) {
        String quoted = Spelling.quoted(name);
        if (!parsed.text().contains(quoted.substring(1, quoted.length() - 1))
                && !parsed.text().contains(name)) {
            return List.of();
        }
        return Meaning.contents(parsed.model(), EObject.class).stream()
                .filter(object -> feature(object) != null && name.equals(object.eGet(feature(object))))
                .flatMap(object -> in(object).stream())
                .toList();
    }

    private static EStructuralFeature feature(EObject object) {
        if (object instanceof Vary) {
            return WeftPackage.Literals.VARY__PARAMETER;
        }
        if (object instanceof Published) {
            return WeftPackage.Literals.PUBLISHED__METRIC;
        }
        if (object instanceof Selection) {
            return WeftPackage.Literals.SELECTION__MEMBER;
        }
        if (object instanceof StringLiteral && object.eContainingFeature() == WeftPackage.Literals.PLACE__OPERATION) {
            return WeftPackage.Literals.STRING_LITERAL__VALUE;
        }
        boolean names = object instanceof Named
                || object instanceof NameReference
                || object instanceof NodeReference
                || object instanceof Argument
                || object instanceof Data;
        return names ? object.eClass().getEStructuralFeature("name") : null;
    }

    private static Optional<Occurrence> in(EObject object) {
        EStructuralFeature feature = feature(object);
        return Optional.ofNullable(feature)
                .map(any -> (String) object.eGet(feature))
                .flatMap(name -> target(object, name))
                .map(target -> new Occurrence(object, feature, target));
    }

    private static Optional<Named> target(EObject object, String name) {
        if (object instanceof Named named) {
            return Optional.of(canonical(named));
        } else if (object instanceof Selection selection) {
            return part(selection.getBase())
                    .flatMap(part -> Scopes.member(part, name))
                    .map(Occurrence::canonical)
                    .or(() -> Meaning.instantiated(selection.getBase(), Kernel.class)
                            .flatMap(kernel -> withName(Meaning.outputs(kernel), name)));
        } else if (object instanceof Published) {
            return Meaning.enclosing(object, Design.class).flatMap(design -> withName(Scopes.metricsOf(design), name)
                    .or(() -> withName(Meaning.data(design), name)));
        } else if (object instanceof NodeReference) {
            return Meaning.enclosing(object, Kernel.class).flatMap(kernel -> Meaning.node(kernel, name));
        } else if (object instanceof StringLiteral) {
            return Meaning.kernel(object).flatMap(kernel -> Meaning.node(kernel, name));
        } else if (object instanceof Data) {
            return withName(Meaning.data(object), name);
        } else if (object instanceof Vary) {
            return Meaning.design(object).flatMap(design -> withName(design.getParameters(), name));
        } else if (object instanceof Argument argument) {
            return argument.eContainer() instanceof Call call
                    ? Meaning.instantiated(call, Declaration.class)
                            .flatMap(callee -> withName(callee.getParameters(), name))
                    : Optional.empty();
        }
        return reference((NameReference) object, name);
    }

    private static Optional<Named> reference(NameReference reference, String name) {
        if (startsOperationName(reference)) {
            List<Named> stems = Meaning.kernel(reference).stream()
                    .flatMap(kernel -> Meaning.contents(kernel, Named.class).stream())
                    .filter(named -> name.equals(named.getName()))
                    .toList();
            return stems.size() == 1 ? Optional.of(stems.get(0)) : Optional.empty();
        }
        Optional<Named> scoped = Meaning.find(reference, name);
        if (scoped.filter(named -> !(named instanceof Declaration) || named instanceof Constant)
                .isPresent()) {
            return scoped.map(Occurrence::canonical);
        }
        boolean isCalled = reference.eContainingFeature() == WeftPackage.Literals.SELECTION__BASE
                || reference.eContainingFeature() == WeftPackage.Literals.CALL__CALLEE
                        && !BuiltIns.isCalledBy((Call) reference.eContainer());
        if (Meaning.seesResults(reference) && !isCalled) {
            return withName(Meaning.data(reference), name)
                    .or(() -> scoped.filter(any -> comparesNames(reference.eContainer())));
        }
        boolean takesWords = Meaning.enclosing(reference, Links.class).isPresent()
                || reference.eContainer().eContainer() instanceof ListLiteral
                        && Meaning.enclosing(reference, Setting.class).isPresent();
        if (takesWords) {
            return Optional.empty();
        }
        return Meaning.enclosing(reference, Architecture.class)
                .flatMap(any -> withName(Meaning.parts(reference), name))
                .map(part -> original((Part) part))
                .or(() -> scoped);
    }

    /** As in {@code require filter == fir}, where a declaration is meant and no metric of its name. */
    private static boolean comparesNames(EObject expression) {
        return expression instanceof Binary binary
                && binary.getOperator().matches("[=!]=")
                && binary.eContents().stream().allMatch(NameReference.class::isInstance);
    }

    private static boolean startsOperationName(NameReference reference) {
        EObject path = reference;
        while (path.eContainingFeature() == WeftPackage.Literals.SELECTION__BASE
                || path.eContainingFeature() == WeftPackage.Literals.SUBSCRIPT__BASE) {
            path = path.eContainer();
        }
        return path.eContainingFeature() == WeftPackage.Literals.PLACE__OPERATION;
    }

    /** The part that a path such as {@code lane[3].adder} leads to. */
    private static Optional<Part> part(EObject path) {
        return path instanceof Subscript subscript
                ? part(subscript.getBase())
                : in(path).map(Occurrence::target)
                        .filter(Part.class::isInstance)
                        .map(Part.class::cast);
    }

    /** The declaration that stands for all that declare one thing. */
    private static Named canonical(Named named) {
        if (Scopes.isSlot(named) && Scopes.owner((Member) named) instanceof Part part) {
            return Scopes.member(part, named.getName()).orElse(named);
        }
        if (named instanceof MetricDefinition metric && Scopes.owner(metric) instanceof Design design) {
            return withName(Scopes.metricsOf(design), named.getName()).orElse(named);
        }
        return named instanceof Part part ? original(part) : named;
    }

    /** Parts of one name in one body, inherited or in two branches, are one part. */
    private static Named original(Part part) {
        EObject owner = Scopes.owner(part);
        List<? extends EObject> bodies = owner instanceof Architecture ? Meaning.architectures(part) : List.of(owner);
        Named first = part;
        for (EObject body : bodies) {
            List<Part> own = Meaning.contents(body, Part.class).stream()
                    .filter(each -> Scopes.owner(each) == body)
                    .toList();
            first = withName(own, part.getName()).orElse(first);
        }
        return first;
    }

    private static Optional<Named> withName(List<? extends Named> candidates, String name) {
        return candidates.stream()
                .filter(named -> name.equals(named.getName()))
                .<Named>map(named -> named)
                .findFirst();
    }
}
