package dev.weft.engine.elaborate;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Architecture;
import dev.weft.model.syntax.Data;
import dev.weft.model.syntax.Design;
import dev.weft.model.syntax.Expect;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.Mapping;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.Place;
import dev.weft.model.syntax.Published;
import dev.weft.model.syntax.ReferenceKernel;
import dev.weft.model.syntax.Run;
import dev.weft.model.syntax.WeftPackage;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Elaborates the members of one design. */
final class PlanBuilder {
    private static final int MAX_PIN_TIME = 100_000;

    private final Elaboration elaboration;
    private final Design design;
    private final Bound.Budget budget = new Bound.Budget();
    private final List<Bound> members;
    private final Diagnostics errors = new Diagnostics();
    private final Map<String, Plan.Deferred<Expression>> data = new LinkedHashMap<>();
    private final List<Plan.Deferred<Member>> claims = new ArrayList<>();
    private final List<Task.PinRequest> pins = new ArrayList<>();
    private final List<Bound> familyMembers = new ArrayList<>();
    private Workload workload = new Workload.None();
    private Elaboration.Hardware hardware;
    private Program reference;

    PlanBuilder(Elaboration elaboration, Design design, Environment environment) {
        this.elaboration = elaboration;
        this.design = design;
        this.members = Bound.expand(design.getMembers(), environment, budget);
    }

    Plan build(Optional<Elaboration.Hardware> replacement) {
        Bound bound = single(Run.class, "`run`")
                .orElseThrow(() -> Sources.error(
                        design, Wording.quote(design.getName()) + " runs nothing; add `run KERNEL on ARCHITECTURE;`"));
        Run run = (Run) bound.member();
        boolean hasKernel = run.getArchitecture() != null
                || bound.evaluate(run.getSubject()) instanceof Value.Instance subject
                        && subject.declaration() instanceof Kernel;
        if (hasKernel) {
            errors.attempt(() -> workload = kernel(run.getSubject(), bound));
        }
        errors.attempt(() -> hardware = replacement.orElseGet(
                () -> architecture(hasKernel ? run.getArchitecture() : run.getSubject(), run, bound)));
        errors.throwIfErrors();
        single(ReferenceKernel.class, "`reference`");
        members.forEach(member -> errors.attempt(() -> add(member)));
        errors.throwIfErrors();
        Family family = hardware.family();
        Location location = Sources.locate(design);
        Component own = new ComponentBuilder(
                        new ComponentBuilder.Context(family, budget),
                        family.vocabulary().design(),
                        List.of(familyMembers))
                .build(design.getName(), location);
        Task task = new Task(
                Sources.locate(run),
                workload,
                hardware.architecture(),
                own,
                List.copyOf(pins),
                elaboration.files(),
                elaboration::kernel);
        return new Plan(
                design.getName(), location, family, task, Optional.ofNullable(reference), data, List.copyOf(claims));
    }

    private Optional<Bound> single(Class<? extends Member> kind, String word) {
        List<Bound> found = members.stream()
                .filter(bound -> kind.isInstance(bound.member()))
                .toList();
        if (found.size() > 1) {
            throw Sources.error(found.get(1).member(), "a design has only one " + word);
        }
        return found.stream().findFirst();
    }

    private Workload kernel(Expression expression, Bound bound) {
        return elaboration.kernel(
                Elaboration.instance(bound.evaluate(expression), Kernel.class, "a kernel", expression));
    }

    private Elaboration.Hardware architecture(Expression expression, Run run, Bound bound) {
        if (expression == null) {
            throw Sources.error(run, "a kernel needs hardware; add `on ARCHITECTURE`");
        }
        return elaboration.architecture(
                Elaboration.instance(bound.evaluate(expression), Architecture.class, "an architecture", expression));
    }

    private void add(Bound bound) {
        Member member = bound.member();
        if (member instanceof Data given) {
            data(given, bound);
        } else if (member instanceof Mapping mapping) {
            Bound.expand(mapping.getMembers(), bound.environment(), budget)
                    .forEach(place -> pins.add(pin((Place) place.member(), place)));
        } else if (member instanceof Expect || member instanceof Published) {
            claims.add(new Plan.Deferred<>(member, bound.environment()));
        } else if (member instanceof ReferenceKernel named) {
            reference(named, bound);
        } else if (!(member instanceof Run)) {
            familyMembers.add(bound);
        }
    }

    private List<Program.DataParameter> parameters(Member user) {
        if (workload instanceof Workload.Source source) {
            return source.program().parameters();
        }
        throw Sources.error(
                user, "only a kernel with source code has data; an imported graph is verified with symbolic values");
    }

    private void data(Data given, Bound bound) {
        String name = given.getName();
        Location place = Sources.locate(given, WeftPackage.Literals.DATA__NAME);
        List<String> inputs = parameters(given).stream()
                .filter(Program.DataParameter::isInput)
                .map(Program.DataParameter::name)
                .toList();
        if (!inputs.contains(name)) {
            boolean isOutput = parameters(given).stream()
                    .anyMatch(parameter -> parameter.name().equals(name));
            throw new ModelException(
                    place,
                    isOutput
                            ? Wording.quote(name) + " is `out`, so it starts at 0; make it `inout`"
                            : "the kernel has no input " + Wording.quote(name) + Wording.hint(name, inputs));
        }
        if (data.put(name, new Plan.Deferred<>(given.getValue(), bound.environment())) != null) {
            throw new ModelException(place, Wording.quote(name) + " is given data twice");
        }
    }

    private static Task.PinRequest pin(Place place, Bound bound) {
        List<Integer> site = place.getSite().stream()
                .map(index -> bound.integer(index, 0, Integer.MAX_VALUE, "a coordinate"))
                .toList();
        OptionalInt time = place.getTime() == null
                ? OptionalInt.empty()
                : OptionalInt.of(bound.integer(place.getTime(), 0, MAX_PIN_TIME, "a pin's time"));
        return new Task.PinRequest(bound.path(place.getOperation()), site, time, Sources.locate(place));
    }

    private void reference(ReferenceKernel named, Bound bound) {
        List<Program.DataParameter> own = parameters(named);
        if (!(kernel(named.getKernel(), bound) instanceof Workload.Source source)) {
            throw Sources.error(named, "a reference needs source code");
        }
        for (Program.DataParameter wanted : source.program().parameters()) {
            if (own.stream()
                    .noneMatch(each -> each.name().equals(wanted.name())
                            && each.type().equals(wanted.type())
                            && each.direction() == wanted.direction())) {
                throw Sources.error(
                        named,
                        "the reference has "
                                + Wording.quote(wanted.direction() + " " + wanted.name() + ": " + wanted.type())
                                + ", but the kernel does not");
            }
        }
        if (source.program().parameters().stream().noneMatch(Program.DataParameter::isOutput)) {
            throw Sources.error(named, "the reference has no output to compare");
        }
        reference = source.program();
    }
}
