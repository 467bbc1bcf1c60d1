package dev.weft.engine.elaborate;

import dev.weft.engine.family.KernelSource;
import dev.weft.engine.family.Workload;
import dev.weft.kernel.tree.Program;
import dev.weft.model.scope.Scopes;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Call;
import dev.weft.model.syntax.Choice;
import dev.weft.model.syntax.Constant;
import dev.weft.model.syntax.Declaration;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Named;
import dev.weft.model.syntax.Selection;
import dev.weft.model.syntax.WeftPackage;
import dev.weft.model.value.Arguments;
import dev.weft.model.value.BuiltIns;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;

/** Finds and elaborates the calls of kernels in the expressions of one design. */
final class KernelCalls {
    private final KernelSource kernels;
    private final Map<Key, Program> programs = new HashMap<>();

    private record Key(Declaration kernel, List<String> arguments) {}

    KernelCalls(KernelSource kernels) {
        this.kernels = kernels;
    }

    /** The call that the whole of a {@code data}'s value comes to, if it is one. */
    Optional<KernelCall> ofData(Expression value, Environment environment) {
        Set<Expression> seen = new HashSet<>();
        Expression chosen = pastConstants(value);
        while (chosen instanceof Choice choice && seen.add(choice)) {
            chosen = pastConstants(environment.holds(choice.getCondition()) ? choice.getThen() : choice.getOtherwise());
        }
        return call(chosen, value, environment);
    }

    /** The calls inside a claim. There a bare name may be a metric or data, and so is no call. */
    Map<Expression, KernelCall> within(EObject claim, Environment environment) {
        Map<Expression, KernelCall> found = new LinkedHashMap<>();
        for (TreeIterator<EObject> parts = claim.eAllContents(); parts.hasNext(); ) {
            if (parts.next() instanceof Expression part && !(pastConstants(part) instanceof NameReference)) {
                call(pastConstants(part), part, environment).ifPresent(call -> {
                    found.put(part, call);
                    parts.prune();
                });
            }
        }
        return found;
    }

    private Optional<KernelCall> call(Expression meant, Expression written, Environment environment) {
        Expression kernel = meant instanceof Selection selection ? selection.getBase() : meant;
        if (meant instanceof Choice || !namesKernel(kernel, environment, new HashSet<>())) {
            return Optional.empty();
        }
        Program program = program(
                Elaboration.instance(environment.evaluate(kernel), Kernel.class, "a kernel", kernel), environment);
        return Optional.of(new KernelCall(program, output(program, meant), Sources.span(written)));
    }

    private Program program(Value.Instance instance, Environment environment) {
        Kernel kernel = (Kernel) instance.declaration();
        List<String> arguments = List.of(Values.inFull(instance));
        if (kernel.getBody() != null) {
            Environment bound = Arguments.bind(instance, environment);
            arguments = Arguments.staticParameters(kernel).stream()
                    .map(parameter -> Values.inFull(bound.lookUp(parameter).orElseThrow()))
                    .toList();
        }
        return programs.computeIfAbsent(new Key(kernel, arguments), any -> {
            if (kernels.elaborate(instance) instanceof Workload.Source source) {
                return source.program();
            }
            throw new ModelException(
                    instance.location(), Wording.quote(kernel.getName()) + " is a graph, and so gives no data");
        });
    }

    private static Program.DataParameter output(Program program, Expression call) {
        List<Program.DataParameter> outputs = program.parameters().stream()
                .filter(Program.DataParameter::isOutput)
                .toList();
        List<String> names = outputs.stream().map(Program.DataParameter::name).toList();
        String kernel = Wording.quote(program.name());
        if (outputs.isEmpty()) {
            throw Sources.error(call, kernel + " has no output");
        }
        if (call instanceof Selection selection) {
            String name = selection.getMember();
            if (!names.contains(name)) {
                throw new ModelException(
                        Sources.locate(selection, WeftPackage.Literals.SELECTION__MEMBER),
                        kernel + " has no output " + Wording.quote(name) + Wording.hint(name, names));
            }
            return outputs.get(names.indexOf(name));
        }
        if (outputs.size() > 1) {
            throw Sources.error(
                    call,
                    kernel + " has " + outputs.size() + " outputs; choose one, as in "
                            + Wording.quote(Sources.textOf(call) + "." + names.get(0)));
        }
        return outputs.get(0);
    }

    /** A circle of constants is left for the evaluator to report. */
    private static Expression pastConstants(Expression expression) {
        Set<Constant> seen = new HashSet<>();
        Expression next = expression;
        while (next instanceof NameReference reference
                && Scopes.resolve(reference).orElse(null) instanceof Constant constant
                && seen.add(constant)) {
            next = constant.getValue();
        }
        return next;
    }

    /** Evaluates nothing, since other expressions may need results that are not there yet. */
    private static boolean namesKernel(Expression expression, Environment environment, Set<Expression> seen) {
        Expression meant = pastConstants(expression);
        if (!seen.add(meant)) {
            return false;
        } else if (meant instanceof Call call) {
            return !BuiltIns.isCalledBy(call) && namesKernel(call.getCallee(), environment, seen);
        } else if (meant instanceof Choice choice) {
            return namesKernel(choice.getThen(), environment, seen);
        }
        Named target =
                meant instanceof NameReference name ? Scopes.resolve(name).orElse(null) : null;
        return target instanceof Kernel
                || target != null
                        && environment.lookUp(target).orElse(null) instanceof Value.Instance instance
                        && instance.declaration() instanceof Kernel;
    }
}
