package dev.weft.family.pipeline.code;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Interval;
import dev.weft.kernel.tree.Bounds;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.typing.SuppliedCalls;
import dev.weft.model.source.Location;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Call;
import dev.weft.model.syntax.Direction;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Subscript;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Checks the calls in one block of a stage, and numbers them. */
final class SiteBinder implements SuppliedCalls {
    private final Phase phase;
    private final List<Slot> slots;
    private final List<Site> sites;

    /** Adds to the sites. */
    SiteBinder(Phase phase, List<Slot> slots, List<Site> sites) {
        this.phase = phase;
        this.slots = slots;
        this.sites = sites;
    }

    @Override
    public List<String> names() {
        return Arrays.stream(Intrinsic.values()).map(Intrinsic::word).toList();
    }

    @Override
    public Binding bind(String name, Call call) {
        Intrinsic intrinsic = Intrinsic.valueOf(name.toUpperCase(Locale.ROOT));
        if (!intrinsic.phases().contains(phase)) {
            throw Sources.error(
                    call,
                    Wording.quote(name) + " cannot be called in " + Wording.quote(phase.word()) + ", only in "
                            + intrinsic.phases().stream()
                                    .map(allowed -> Wording.quote(allowed.word()))
                                    .collect(Collectors.joining(", ")));
        }
        Intrinsic.Argument wanted = intrinsic.argument();
        if (call.getArguments().size() != (wanted == Intrinsic.Argument.NONE ? 0 : 1)) {
            throw Sources.error(call, Wording.quote(name) + " takes " + wanted);
        }
        List<Operand> operands = new ArrayList<>();
        Optional<Slot> port = Optional.empty();
        if (wanted != Intrinsic.Argument.NONE) {
            Expression argument = call.getArguments().get(0).getValue();
            if (wanted == Intrinsic.Argument.NUMBER) {
                operands.add(new Operand(argument, ScalarType.I32));
            } else if (argument instanceof Subscript element) {
                operands.add(new Operand(element.getIndex(), ScalarType.I32));
                port = Optional.of(port(intrinsic, element.getBase()));
            } else {
                port = Optional.of(port(intrinsic, argument));
            }
        }
        sites.add(new Site.Request(intrinsic, port, Sources.locate(call)));
        return new Binding(sites.size() - 1, operands, intrinsic.result(), false);
    }

    private Slot port(Intrinsic intrinsic, Expression argument) {
        Intrinsic.Argument wanted = intrinsic.argument();
        Slot port = Optional.of(argument)
                .filter(NameReference.class::isInstance)
                .flatMap(name -> Slot.named(slots, ((NameReference) name).getName()))
                .filter(Slot::isPort)
                .filter(slot -> wanted == Intrinsic.Argument.PORT
                        || (slot.direction() == Direction.IN) == (wanted == Intrinsic.Argument.INPUT))
                .orElseThrow(() -> Sources.error(argument, Wording.quote(intrinsic.word()) + " takes " + wanted));
        if (intrinsic == Intrinsic.SKIP && port.direction() == Direction.IN && phase != Phase.CONTROL) {
            throw Sources.error(
                    argument, "the stage has already waited for this input; `skip` it in `control`, or `keep` it");
        }
        return port;
    }

    @Override
    public boolean watchesNarrowing() {
        return phase != Phase.CONTROL;
    }

    @Override
    public Expr narrowing(Expr value, ScalarType target, Location location) {
        Interval bounds = Bounds.OF_TYPES.of(value);
        if (target.holds(bounds.low()) && target.holds(bounds.high())) {
            return value;
        }
        sites.add(new Site.Narrowing(target, location));
        return new Expr.Supplied(sites.size() - 1, value.type(), List.of(value));
    }
}
