package dev.weft.family.network.modules;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.typing.SuppliedCalls;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Argument;
import dev.weft.model.syntax.Call;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Selection;
import dev.weft.model.syntax.Subscript;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks the calls in one module's code, and finds the modules and ports that they name. */
final class CallBinder implements SuppliedCalls {
    static final int NO_PORT = -1;
    private static final List<String> NAMES =
            Arrays.stream(ModuleCall.values()).map(ModuleCall::text).toList();

    private final ModuleKind own;
    private final Map<String, ModuleKind> modules;
    private final Environment environment;
    private final List<Site> sites = new ArrayList<>();

    /** The instance whose port a call means. */
    enum Owner {
        CALLER,
        /** The one that exists from the start. */
        FIRST,
        LAST_OPERAND
    }

    /** One call in the code. */
    record Site(ModuleCall call, ModuleKind module, int slot, Owner owner, Location location) {}

    CallBinder(ModuleKind own, Map<String, ModuleKind> modules, Environment environment) {
        this.own = own;
        this.modules = modules;
        this.environment = environment;
    }

    List<Site> sites() {
        return List.copyOf(sites);
    }

    @Override
    public List<String> names() {
        return NAMES;
    }

    @Override
    public Binding bind(String name, Call source) {
        ModuleCall call = ModuleCall.values()[NAMES.indexOf(name)];
        List<Expression> arguments =
                source.getArguments().stream().map(Argument::getValue).toList();
        Location place = Sources.span(source);
        if (!takes(call, arguments.size())) {
            throw new ModelException(place, "this call is written " + call.usage());
        }
        List<Expression> numbers = new ArrayList<>(arguments);
        Site site =
                switch (call) {
                    case WRITE, READ, LENGTH, FIRED -> ownPort(call, numbers.remove(0), place);
                    case CONNECT, DISCONNECT -> anyPort(call, numbers.remove(1), numbers.size() > 1, place);
                    case ADD_SENSITIVITY, REMOVE_SENSITIVITY, ADD_PREFETCH, REMOVE_PREFETCH ->
                        sink(anyPort(call, numbers.remove(0), !numbers.isEmpty(), place));
                    case CREATE -> new Site(call, module(numbers.remove(0)), NO_PORT, Owner.CALLER, place);
                    default -> new Site(call, own, NO_PORT, Owner.CALLER, place);
                };
        List<Operand> operands = call == ModuleCall.CREATE
                ? constructorArguments(site, numbers)
                : numbers.stream()
                        .map(number -> new Operand(number, ScalarType.I64))
                        .toList();
        Optional<ScalarType> result =
                switch (call) {
                    case LENGTH, SELF, CREATE, SIGNAL -> Optional.of(ScalarType.I32);
                    case FIRED -> Optional.of(ScalarType.BOOL);
                    default -> Optional.empty();
                };
        sites.add(site);
        return new Binding(sites.size() - 1, operands, result, call == ModuleCall.CREATE || call == ModuleCall.SIGNAL);
    }

    private static boolean takes(ModuleCall call, int count) {
        return switch (call) {
            case SELF, SIGNAL -> count == 0;
            case READ, LENGTH, FIRED, SPEND, DESTROY, DESTROY_SIGNAL -> count == 1;
            case CONNECT, DISCONNECT -> count == 2 || count == 3;
            case CREATE -> count >= 1;
            default -> count == 1 || count == 2;
        };
    }

    private static List<Operand> constructorArguments(Site site, List<Expression> values) {
        if (site.module().isAbstract()) {
            throw new ModelException(
                    site.location(), Wording.quote(site.module().name()) + " has no code to run");
        }
        List<Integer> slots = site.module().scalarState();
        if (values.size() > slots.size()) {
            throw Sources.error(
                    values.get(slots.size()),
                    Wording.quote(site.module().name()) + " has " + Wording.count(slots.size(), "scalar variable")
                            + " for `create` to set");
        }
        return IntStream.range(0, values.size())
                .mapToObj(i -> new Operand(
                        values.get(i), site.module().slot(slots.get(i)).type().element()))
                .toList();
    }

    private Site ownPort(ModuleCall call, Expression port, Location place) {
        if (!(port instanceof NameReference)) {
            throw Sources.error(port, Wording.quote(call.text()) + " takes a whole port of this module, by its name");
        }
        Site site = anyPort(call, port, false, place);
        if (call == ModuleCall.WRITE && own.isSink(site.slot())) {
            throw Sources.error(
                    port, "`write` takes an output, but " + Wording.quote(own.nameOf(site.slot())) + " is an input");
        }
        return call == ModuleCall.WRITE ? site : sink(site);
    }

    private static Site sink(Site site) {
        if (!site.module().isSink(site.slot())) {
            throw new ModelException(
                    site.location(),
                    Wording.quote(site.call().text()) + " takes an input, but "
                            + Wording.quote(site.module().nameOf(site.slot())) + " is an output");
        }
        return site;
    }

    private Site anyPort(ModuleCall call, Expression port, boolean hasInstance, Location place) {
        if (port instanceof NameReference name) {
            int slot = own.port(name.getName(), Sources.span(port));
            return new Site(call, own, slot, hasInstance ? Owner.LAST_OPERAND : Owner.CALLER, place);
        }
        if (!(port instanceof Selection selection)) {
            throw Sources.error(port, "expected a port; this call is written " + call.usage());
        }
        ModuleKind module = module(selection.getBase());
        if (module.isTemplate() && !hasInstance) {
            throw Sources.error(
                    port, Wording.quote(module.name()) + " is a template; add the instance that `create` gave");
        }
        int slot = module.port(selection.getMember(), Sources.span(port));
        return new Site(call, module, slot, hasInstance ? Owner.LAST_OPERAND : Owner.FIRST, place);
    }

    private ModuleKind module(Expression reference) {
        String name = nameOf(reference);
        return Optional.ofNullable(modules.get(name))
                .orElseThrow(() -> Sources.error(
                        reference, "there is no module " + Wording.quote(name) + Wording.hint(name, modules.keySet())));
    }

    private String nameOf(Expression reference) {
        if (reference instanceof Subscript subscript) {
            Expression index = subscript.getIndex();
            return nameOf(subscript.getBase()) + "[" + Values.integer(environment.evaluate(index), index) + "]";
        }
        return Sources.textOf(reference);
    }
}
