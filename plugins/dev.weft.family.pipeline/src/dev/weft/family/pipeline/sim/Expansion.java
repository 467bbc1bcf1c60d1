package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.code.Intrinsic;
import dev.weft.family.pipeline.code.Site;
import dev.weft.family.pipeline.code.Slot;
import dev.weft.family.pipeline.code.StageCode;
import dev.weft.family.pipeline.netlist.Clocks;
import dev.weft.family.pipeline.netlist.Edge;
import dev.weft.family.pipeline.netlist.End;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Rewriter;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Replaces the calls of a stage, and its watched conversions, by plain code on its {@link Signals}. */
final class Expansion extends Rewriter {
    private final StageCode code;
    private final Optional<Node> node;
    private final Store store;
    private final Signals signals;
    private final Expr lane;
    private final List<Watch> watches = new ArrayList<>();

    /** Counts the values that did not fit at one place. */
    record Watch(Site.Narrowing site, List<String> labels, Tensor count) {}

    private String label = "";

    /** The node is empty for the architecture's own code. */
    Expansion(StageCode code, Optional<Node> node, Store store, Signals signals, Expr lane) {
        this.code = code;
        this.node = node;
        this.store = store;
        this.signals = signals;
        this.lane = lane;
    }

    List<Watch> watches() {
        return watches;
    }

    @Override
    protected List<Stmt> statement(Stmt statement) {
        if (statement instanceof Stmt.Evaluate evaluate
                && evaluate.call() instanceof Expr.Supplied call
                && code.site(call) instanceof Site.Request request) {
            return effect(request, call.operands().stream().findFirst().map(this::expression));
        }
        String outer = label;
        label = statement.tag().stem();
        List<Stmt> copy = super.statement(statement);
        label = outer;
        return copy;
    }

    @Override
    protected Expr expression(Expr expression) {
        if (!(expression instanceof Expr.Supplied call)) {
            return super.expression(expression);
        }
        Optional<Expr> operand = call.operands().stream().findFirst().map(this::expression);
        return code.site(call) instanceof Site.Request request
                ? answer(request, operand)
                : watched((Site.Narrowing) code.site(call), operand.orElseThrow());
    }

    private List<Stmt> effect(Site.Request request, Optional<Expr> operand) {
        Cells at = new Cells(request.location());
        Memory cells = signals.cells();
        return switch (request.intrinsic()) {
            case SKIP, KEEP -> raise(request, operand, at);
            case WAIT -> List.of(at.set(cells, Signals.WAITS, Cells.number(1)));
            case FINISH -> List.of(at.set(cells, Signals.FINISHED, Cells.number(1)));
            case BUSY ->
                List.of(at.set(
                        cells,
                        Signals.EXTRA,
                        at.apply(Opcode.MAX, at.get(cells, Signals.EXTRA), at.widened(operand.orElseThrow()))));
            case MARK -> List.of(at.set(signals.marks(), lane, operand.orElseThrow()));
            default -> List.of();
        };
    }

    private List<Stmt> raise(Site.Request request, Optional<Expr> element, Cells at) {
        Memory flags = flags(request, element);
        return element.map(index -> List.of(at.set(flags, index, Cells.number(1))))
                .orElseGet(() -> IntStream.range(0, flags.type().size())
                        .mapToObj(i -> at.set(flags, i, Cells.number(1)))
                        .toList());
    }

    private Expr answer(Site.Request request, Optional<Expr> element) {
        Cells at = new Cells(request.location());
        if (request.intrinsic() == Intrinsic.LANE) {
            return lane;
        } else if (request.intrinsic() == Intrinsic.NOW) {
            long period = node.orElseThrow().timing().domain().period();
            return at.apply(
                    Opcode.DIV, at.get(signals.cells(), Signals.NOW), Cells.number(period > 1 ? period : Clocks.CYCLE));
        }
        // The flags say what is lacking, so that an open output always has room.
        Memory lacking = flags(request, element);
        Expr any = element.map(index -> at.get(lacking, index))
                .orElseGet(() -> IntStream.range(0, lacking.type().size())
                        .mapToObj(i -> at.get(lacking, i))
                        .reduce((a, b) -> at.apply(Opcode.OR, a, b))
                        .orElseThrow());
        return at.apply(Opcode.EQ, any, Cells.number(0));
    }

    private Memory flags(Site.Request request, Optional<Expr> element) {
        Slot port = request.port().orElseThrow();
        List<End> ends = Stream.concat(
                        node.orElseThrow().inputs().stream().map(Edge::to),
                        node.orElseThrow().outputs().stream().map(Edge::from))
                .filter(end -> end.isAt(port))
                .toList();
        boolean isSliced = ends.stream().allMatch(end -> end.element().isPresent());
        if (element.isPresent() && (!isSliced || ends.isEmpty())) {
            throw new ModelException(
                    request.location(),
                    "the elements of " + Wording.quote(port.name())
                            + " are not connected one by one, so this call takes the whole port");
        }
        int streams = ends.stream()
                .filter(end -> end.element().isPresent())
                .mapToInt(end -> end.portType().shape().get(0))
                .findFirst()
                .orElse(1);
        return signals.flags(request.intrinsic(), port.name(), streams);
    }

    private Expr watched(Site.Narrowing site, Expr value) {
        Cells at = new Cells(site.location());
        Memory count = store.cells("overflows", 1);
        watches.add(new Watch(site, List.of(label), store.of(count)));
        ScalarType source = value.type();
        ScalarType type = source.promoted();
        Scalar copy = new Scalar("value", source);
        Expr seen = at.cast(new Expr.Read(copy), type);
        List<Expr> beyond = new ArrayList<>();
        if (source.least().compareTo(site.target().least()) < 0) {
            beyond.add(at.apply(
                    Opcode.LT,
                    seen,
                    new Expr.Literal(type, site.target().least().longValue())));
        }
        if (source.greatest().compareTo(site.target().greatest()) > 0) {
            beyond.add(at.apply(
                    Opcode.GT,
                    seen,
                    new Expr.Literal(type, site.target().greatest().longValue())));
        }
        Stmt test = at.when(beyond.stream().reduce(at::either).orElse(Expr.Literal.of(false)), at.increment(count, 0));
        return new Expr.Invoke("", List.of(copy), List.of(value), List.of(test), List.of(), new Expr.Read(copy));
    }
}
