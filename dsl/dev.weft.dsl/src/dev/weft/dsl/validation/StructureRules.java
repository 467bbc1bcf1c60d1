package dev.weft.dsl.validation;

import dev.weft.model.scope.Scopes;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Argument;
import dev.weft.model.syntax.Block;
import dev.weft.model.syntax.Call;
import dev.weft.model.syntax.Conditional;
import dev.weft.model.syntax.Constant;
import dev.weft.model.syntax.Data;
import dev.weft.model.syntax.Declaration;
import dev.weft.model.syntax.Design;
import dev.weft.model.syntax.Direction;
import dev.weft.model.syntax.Expect;
import dev.weft.model.syntax.Function;
import dev.weft.model.syntax.Graph;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.Labeled;
import dev.weft.model.syntax.Mapping;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.MemberList;
import dev.weft.model.syntax.MetricDefinition;
import dev.weft.model.syntax.Model;
import dev.weft.model.syntax.Named;
import dev.weft.model.syntax.Node;
import dev.weft.model.syntax.NumberLiteral;
import dev.weft.model.syntax.Objective;
import dev.weft.model.syntax.Parameter;
import dev.weft.model.syntax.Place;
import dev.weft.model.syntax.Published;
import dev.weft.model.syntax.ReferenceKernel;
import dev.weft.model.syntax.Repetition;
import dev.weft.model.syntax.Require;
import dev.weft.model.syntax.Run;
import dev.weft.model.syntax.Setting;
import dev.weft.model.syntax.Study;
import dev.weft.model.syntax.TypeReference;
import dev.weft.model.syntax.Variable;
import dev.weft.model.syntax.Vary;
import dev.weft.model.syntax.WeftPackage;
import dev.weft.model.value.Numeral;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;

/** The rules that the grammar leaves open and that need no other file, no family and no value. */
public final class StructureRules {
    private final Diagnostics errors = new Diagnostics();

    private StructureRules() {}

    /** Throws a {@link ModelException} with every broken rule. */
    public static void check(Model model) {
        StructureRules rules = new StructureRules();
        rules.requireUnique(model.getDeclarations());
        model.eAllContents().forEachRemaining(object -> rules.errors.attempt(() -> rules.check(object)));
        rules.errors.throwIfErrors();
    }

    private void check(EObject object) {
        if (object instanceof Declaration declaration) {
            requireUnique(declaration.getParameters());
        }
        if (object instanceof MemberList list) {
            requireUnique(list.getMembers().stream()
                    .filter(Constant.class::isInstance)
                    .map(Named.class::cast)
                    .toList());
        }
        if (object instanceof Member member
                && member.eContainingFeature() == WeftPackage.Literals.MEMBER_LIST__MEMBERS) {
            checkPlace(member);
        } else if (object instanceof Parameter parameter) {
            checkParameter(parameter);
        } else if (object instanceof NumberLiteral number
                && Numeral.of(number).unit().isPresent()
                && !takesUnits(number)) {
            throw Sources.error(
                    number,
                    "a unit may follow a number only in a setting, an argument, a parameter's default, "
                            + "`metric`, `expect`, `require` and `published`");
        } else if (object instanceof Graph graph) {
            requireUnique(graph.getElements().stream()
                    .filter(Node.class::isInstance)
                    .map(Named.class::cast)
                    .toList());
        } else if (object instanceof Block block) {
            // As in C: a variable that hid an output would silently leave it at 0.
            List<Named> declared = new ArrayList<>(
                    block.eContainer() instanceof Declaration owner ? owner.getParameters() : List.of());
            block.getStatements().stream()
                    .map(statement -> statement instanceof Labeled labeled ? labeled.getStatement() : statement)
                    .filter(Variable.class::isInstance)
                    .map(Named.class::cast)
                    .forEach(declared::add);
            requireUnique(declared);
        }
    }

    private void requireUnique(List<? extends Named> declared) {
        Map<String, Named> first = new HashMap<>();
        for (Named named : declared) {
            Named earlier = first.putIfAbsent(named.getName(), named);
            if (earlier != null) {
                errors.error(
                        Sources.locate(named),
                        Wording.quote(named.getName()) + " is already declared on line "
                                + Sources.locate(earlier).line());
            }
        }
    }

    private static void checkParameter(Parameter parameter) {
        EObject owner = parameter.eContainer();
        if (owner instanceof Function) {
            return;
        }
        if (parameter.getDirection() == Direction.NONE) {
            if (parameter.getType() != null && !(owner instanceof Kernel)) {
                throw Sources.error(parameter, "only the parameters of kernels and functions have types");
            }
            if (parameter.getType() != null && parameter.getValue() == null) {
                throw Sources.error(
                        parameter,
                        Wording.quote(parameter.getName())
                                + " needs `in`, `out` or `inout` to be data, or a default to be a constant");
            }
        } else if (!(owner instanceof Kernel kernel) || kernel.getBody() == null) {
            throw Sources.error(
                    parameter, "only functions and kernels with source code have `in`, `out` and `inout` parameters");
        } else if (parameter.getValue() != null) {
            throw Sources.error(
                    parameter,
                    "data has no default; a design gives it, as in "
                            + Wording.quote("data " + parameter.getName() + " = ...;"));
        }
    }

    /** A constant and a study's values stand in for arguments, and so take units too. */
    private static boolean takesUnits(NumberLiteral number) {
        boolean allowed = false;
        for (EObject around = number.eContainer(); around != null; around = around.eContainer()) {
            if (around instanceof Block || around instanceof TypeReference) {
                return false;
            }
            allowed |= around instanceof Setting
                    || around instanceof Parameter
                    || around instanceof MetricDefinition
                    || around instanceof Expect
                    || around instanceof Require
                    || around instanceof Published
                    || around instanceof Argument && around.eContainer() instanceof Call
                    || around instanceof Constant
                    || around instanceof Vary;
        }
        return allowed;
    }

    private static void checkPlace(Member member) {
        if (member instanceof Conditional || member instanceof Repetition || member instanceof Constant) {
            return;
        }
        String home = home(member, Scopes.owner(member));
        if (home != null) {
            throw Sources.error(member, home);
        }
    }

    /** Says where a member belongs, if that is not where it stands. */
    private static String home(Member member, EObject owner) {
        if (member instanceof Place || owner instanceof Mapping) {
            return member instanceof Place && owner instanceof Mapping
                    ? null
                    : "`place` belongs in a design's `mapping`, which holds nothing else";
        }
        boolean ofStudy = member instanceof Vary || member instanceof Objective;
        if (owner instanceof Study) {
            if (member instanceof Require require) {
                return require.getMessage() == null
                        ? null
                        : "a study's `require` chooses designs, and takes no message";
            }
            return ofStudy || member instanceof Setting || member instanceof Published
                    ? null
                    : "a study holds only `vary`, `require`, `minimize`, `maximize`, `published` and settings";
        }
        if (ofStudy) {
            return "`vary`, `minimize` and `maximize` belong in a study";
        }
        boolean ofDesign = member instanceof Run
                || member instanceof ReferenceKernel
                || member instanceof Data
                || member instanceof Mapping
                || member instanceof MetricDefinition
                || member instanceof Expect
                || member instanceof Published;
        return ofDesign && !(owner instanceof Design) ? "this belongs in a design" : null;
    }
}
