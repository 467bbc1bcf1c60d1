package dev.weft.engine.elaborate;

import dev.weft.model.scope.Scopes;
import dev.weft.model.syntax.Argument;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Published;
import dev.weft.model.syntax.Require;
import dev.weft.model.value.BuiltIns;
import dev.weft.model.value.Environment;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * A {@code metric}, an {@code expect} or a {@code published}, which are evaluated after the run, or a {@code require}
 * on data, which is tested before it.
 *
 * @param calls its expressions whose values kernels compute
 */
public record Claim(Member source, Environment environment, Map<Expression, KernelCall> calls) {
    /** Where parameters alone make the guard false, the kernels need not suit them. */
    static Claim of(Bound bound, KernelCalls kernels) {
        Member member = bound.member();
        EStructuralFeature feature = member.eClass().getEStructuralFeature("guard");
        boolean isOff = feature != null
                && member.eGet(feature) instanceof Expression guard
                && bound.environment().refutes(guard);
        return new Claim(member, bound.environment(), isOff ? Map.of() : kernels.within(member, bound.environment()));
    }

    public boolean isRequirement() {
        return source instanceof Require;
    }

    /** The names that it uses outside its calls of kernels. */
    public List<NameReference> references() {
        return Scopes.references(source).stream()
                .filter(reference -> !isPartOfGiven(reference))
                .filter(reference -> calls.keySet().stream().noneMatch(call -> EcoreUtil.isAncestor(call, reference)))
                .toList();
    }

    static boolean isPartOfGiven(NameReference reference) {
        EObject parent = reference.eContainer();
        return BuiltIns.askedIfGiven(parent instanceof Argument ? parent.eContainer() : parent)
                .isPresent();
    }

    /** The names that may stand for data that it needs. */
    public Set<String> reads() {
        Set<String> names = new HashSet<>();
        references().forEach(reference -> names.add(reference.getName()));
        calls.values().forEach(call -> call.inputs().forEach(input -> names.add(input.name())));
        if (source instanceof Published figure) {
            names.add(figure.getMetric());
        }
        return names;
    }
}
