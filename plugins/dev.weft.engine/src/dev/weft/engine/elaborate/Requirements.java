package dev.weft.engine.elaborate;

import dev.weft.model.scope.Scopes;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Binary;
import dev.weft.model.syntax.Call;
import dev.weft.model.syntax.Constant;
import dev.weft.model.syntax.Declaration;
import dev.weft.model.syntax.Design;
import dev.weft.model.syntax.Direction;
import dev.weft.model.syntax.Index;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.MemberList;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Named;
import dev.weft.model.syntax.Parameter;
import dev.weft.model.syntax.Require;
import dev.weft.model.value.Arguments;
import dev.weft.model.value.BuiltIns;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Value;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Tests the {@code require}s of architectures, parts and designs. Those of a study are its constraints instead. */
public final class Requirements {
    private Requirements() {}

    /** Whether it is one that parameters decide. One that reads a design's data must wait for that. */
    static boolean isOne(Member member) {
        return member instanceof Require && !Scopes.isFormula(member) && !readsData(member);
    }

    private static boolean readsData(Member require) {
        return Scopes.owner(require) instanceof Design design
                && Scopes.references(require).stream()
                        .filter(reference -> !Claim.isPartOfGiven(reference))
                        .anyMatch(reference -> {
                            Named target = Scopes.resolve(reference).orElse(null);
                            boolean isOperand = reference.eContainer() instanceof Binary;
                            return !isValue(target)
                                            && !isBuiltIn(reference)
                                            && dataNames(design).contains(reference.getName())
                                    || target instanceof Kernel && !isOperand && !isBuiltIn(reference);
                        });
    }

    /** The design is not elaborated yet, so this goes by the kernels that it names. */
    private static Set<String> dataNames(Design design) {
        Set<String> names = new HashSet<>(Scopes.dataOf(design));
        for (NameReference reference : Scopes.references(design)) {
            if (Scopes.resolve(reference).orElse(null) instanceof Kernel kernel) {
                kernel.getParameters().stream()
                        .filter(parameter ->
                                parameter.getDirection() == Direction.IN || parameter.getDirection() == Direction.INOUT)
                        .forEach(parameter -> names.add(parameter.getName()));
            }
        }
        return names;
    }

    private static boolean isBuiltIn(NameReference callee) {
        return callee.eContainer() instanceof Call call && BuiltIns.isCalledBy(call);
    }

    private static boolean isValue(Named target) {
        return target instanceof Parameter || target instanceof Constant || target instanceof Index;
    }

    public static void test(Require require, Environment environment) {
        if (!environment.holds(require.getCondition())) {
            throw failure(require, environment);
        }
    }

    /** Only the first that fails is reported, since later ones may rest on it. */
    static void test(List<Member> members, Environment environment) {
        members.stream().filter(Requirements::isOne).forEach(member -> test((Require) member, environment));
    }

    /** Binds the parameters of a body. Where a default cannot be computed, a requirement may say why. */
    static <D extends Declaration & MemberList> Environment bind(D body, Value.Instance instance, Environment root) {
        return Arguments.bind(instance, root, earlier -> {
            for (Member member : body.getMembers()) {
                if (isOne(member) && earlier.refutes(((Require) member).getCondition())) {
                    throw failure((Require) member, earlier);
                }
            }
        });
    }

    private static ModelException failure(Require require, Environment environment) {
        Set<String> seen = new LinkedHashSet<>();
        for (NameReference reference : Scopes.references(require)) {
            if (isValue(Scopes.resolve(reference).orElse(null))) {
                // What the condition did not reach may have no value.
                new Diagnostics()
                        .attempt(() -> seen.add(
                                Wording.quote(reference.getName()) + " is " + environment.evaluate(reference)));
            }
        }
        String values = String.join(", ", seen);
        if (require.getMessage() != null) {
            return Sources.error(require, require.getMessage() + (seen.isEmpty() ? "" : " (" + values + ")"));
        }
        return Sources.error(
                require,
                Wording.quote(Sources.textOf(require.getCondition())) + " is required, but "
                        + (seen.isEmpty() ? "it is false" : values));
    }
}
