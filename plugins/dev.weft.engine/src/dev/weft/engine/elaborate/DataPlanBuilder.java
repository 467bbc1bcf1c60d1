package dev.weft.engine.elaborate;

import dev.weft.engine.family.Workload;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.tree.Program;
import dev.weft.model.scope.Scopes;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Data;
import dev.weft.model.syntax.Design;
import dev.weft.model.syntax.Direction;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Require;
import dev.weft.model.syntax.Run;
import dev.weft.model.syntax.WeftPackage;
import dev.weft.model.value.BuiltIns;
import dev.weft.model.value.Environment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;

/** Gathers the {@code data} of a design, and checks that the kernels which make and take it agree. */
final class DataPlanBuilder {
    private final Workload workload;
    private final Map<String, Program.DataParameter> own = new LinkedHashMap<>();
    private final Map<String, DataPlan.Origin> origins = new LinkedHashMap<>();
    private final Map<String, DataType> types = new HashMap<>();
    private final Diagnostics errors = new Diagnostics();

    DataPlanBuilder(Workload workload) {
        this.workload = workload;
        for (Program.DataParameter parameter : workload.parameters()) {
            own.put(parameter.name(), parameter);
            types.put(parameter.name(), parameter.type());
        }
    }

    void add(Data given, Environment environment, KernelCalls kernels) {
        String name = given.getName();
        if (own.containsKey(name) && !own.get(name).isInput()) {
            throw fault(given, Wording.quote(name) + " is `out`, so it starts at 0; make it `inout`");
        }
        if (origins.containsKey(name)) {
            throw fault(given, Wording.quote(name) + " is given data twice");
        }
        Expression value = given.getValue();
        origins.put(name, new DataPlan.Origin(value, environment, kernels.ofData(value, environment)));
    }

    /** Finds misspelt names in {@code given(name)}, which would always be false. */
    void checkGiven(Design design) {
        Set<String> names = new LinkedHashSet<>(own.keySet());
        names.addAll(Scopes.dataOf(design));
        design.eAllContents()
                .forEachRemaining(part -> BuiltIns.askedIfGiven(part).ifPresent(data -> {
                    if (!names.contains(data.getName())) {
                        throw Sources.error(
                                data,
                                "the design has no data " + Wording.quote(data.getName())
                                        + Wording.hint(data.getName(), names));
                    }
                }));
    }

    DataPlan build(List<Claim> claims) {
        origins.forEach((name, origin) -> origin.call().ifPresent(call -> errors.attempt(() -> made(name, call))));
        Set<String> used = new HashSet<>(own.keySet());
        for (DataPlan.Origin origin : origins.values()) {
            origin.call().ifPresent(call -> take(call, false, used));
        }
        for (Claim claim : claims) {
            claim.calls().values().forEach(call -> take(call, !claim.isRequirement(), used));
            claim.reads().stream().filter(types::containsKey).forEach(used::add);
        }
        List<String> names = new ArrayList<>(own.keySet());
        origins.forEach((name, origin) -> {
            if (!used.contains(name)) {
                errors.attempt(() -> requireTaker((Data) origin.value().eContainer()));
            } else if (!own.containsKey(name)) {
                names.add(name);
            }
        });
        errors.throwIfErrors();
        Set<String> cleared = new HashSet<>();
        origins.keySet().forEach(name -> requireNoCycle(name, new ArrayList<>(), cleared));
        Map<String, DataPlan.Input> inputs = new LinkedHashMap<>();
        for (String name : names) {
            if (!own.containsKey(name) || own.get(name).isInput()) {
                Optional<DataPlan.Origin> origin = Optional.ofNullable(origins.get(name));
                inputs.put(name, new DataPlan.Input(name, types.get(name), names.indexOf(name), origin));
            }
        }
        return new DataPlan(Collections.unmodifiableMap(inputs));
    }

    private void made(String name, KernelCall call) {
        DataType type = types.computeIfAbsent(name, any -> call.output().type());
        if (!type.equals(call.output().type())) {
            throw new ModelException(
                    call.location(),
                    Wording.quote(name) + " is " + Wording.quote(type) + ", but "
                            + Wording.quote(call.program().name()) + " gives " + declared(call.output()));
        }
    }

    private void take(KernelCall call, boolean afterRun, Set<String> used) {
        for (Program.DataParameter input : call.inputs()) {
            String name = input.name();
            used.add(name);
            String takes = Wording.quote(call.program().name()) + " takes " + declared(input);
            if (!own.containsKey(name) && !origins.containsKey(name)) {
                errors.error(
                        call.location(),
                        takes + ", but the design has no data of that name; add "
                                + Wording.quote("data " + name + " = ...;"));
            } else if (!afterRun && own.containsKey(name) && !own.get(name).isInput()) {
                errors.error(call.location(), takes + ", but that is an output, and this is needed before the run");
            } else if (!types.computeIfAbsent(name, any -> input.type()).equals(input.type())) {
                errors.error(call.location(), takes + ", but the design's is " + Wording.quote(types.get(name)));
            }
        }
    }

    /** Data that nothing takes is misspelt, unless it is for a kernel or a claim that other parameters would choose. */
    private void requireTaker(Data given) {
        String name = given.getName();
        for (NameReference reference : Scopes.references(Scopes.owner(given))) {
            boolean isTaken = Scopes.resolve(reference).orElse(null) instanceof Kernel kernel
                    && !(enclosingMember(reference) instanceof Run)
                    && kernel.getParameters().stream()
                            .anyMatch(parameter -> parameter.getName().equals(name)
                                    && EnumSet.of(Direction.IN, Direction.INOUT).contains(parameter.getDirection()));
            boolean isRead = reference.getName().equals(name)
                    && types.containsKey(name)
                    && (Scopes.seesResults(enclosingMember(reference))
                            || enclosingMember(reference) instanceof Require);
            if (isTaken || isRead) {
                return;
            }
        }
        if (!(workload instanceof Workload.Source)) {
            throw withoutSource(given);
        }
        List<String> inputs = own.values().stream()
                .filter(Program.DataParameter::isInput)
                .map(Program.DataParameter::name)
                .toList();
        throw fault(given, "the kernel has no input " + Wording.quote(name) + Wording.hint(name, inputs));
    }

    private static EObject enclosingMember(EObject object) {
        return object == null || object instanceof Member ? object : enclosingMember(object.eContainer());
    }

    private void requireNoCycle(String name, List<String> path, Set<String> cleared) {
        Optional<KernelCall> call = Optional.ofNullable(origins.get(name)).flatMap(DataPlan.Origin::call);
        if (call.isEmpty() || cleared.contains(name)) {
            return;
        }
        if (path.contains(name)) {
            throw new ModelException(
                    call.get().location(),
                    Wording.quote(name) + " is made from itself: "
                            + String.join(" from ", path.subList(path.indexOf(name), path.size())) + " from " + name);
        }
        path.add(name);
        call.get().inputs().forEach(input -> requireNoCycle(input.name(), path, cleared));
        path.remove(name);
        cleared.add(name);
    }

    static ModelException withoutSource(Member user) {
        return Sources.error(
                user, "only a kernel with source code has data; an imported graph is verified with symbolic values");
    }

    private static String declared(Program.DataParameter parameter) {
        return Wording.quote(parameter.name() + ": " + parameter.type());
    }

    private static ModelException fault(Data given, String message) {
        return new ModelException(Sources.locate(given, WeftPackage.Literals.DATA__NAME), message);
    }
}
