package dev.weft.family.pipeline.cost.circuit;

import dev.weft.family.pipeline.cost.circuit.Signal.Form;
import dev.weft.family.pipeline.cost.circuit.Signal.Recipe;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.op.Interval;
import dev.weft.kernel.tree.Memory;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** An access to an array of registers or wires, or to a table. Constant subscripts make it a wire. */
record ArrayAccess(Memory array, List<Signal> subscripts) {
    boolean isFixed() {
        return subscripts.stream().allMatch(Signal::isConstant);
    }

    /** A subscript out of range is on a branch that is never taken, so any element will do. */
    private int position() {
        DataType type = array.type();
        int position = 0;
        for (int d = 0; d < subscripts.size(); d++) {
            position += within(subscripts.get(d).range().low(), d) * type.stride(d);
        }
        return position;
    }

    /** How many elements it may reach. */
    private int reach() {
        int elements = 1;
        for (int d = 0; d < subscripts.size(); d++) {
            Interval range = subscripts.get(d).range();
            elements *= within(range.high(), d) - within(range.low(), d) + 1;
        }
        return elements;
    }

    private int within(BigInteger index, int dimension) {
        BigInteger last = BigInteger.valueOf(array.type().shape().get(dimension) - 1);
        return index.max(BigInteger.ZERO).min(last).intValue();
    }

    static Interval rangeOf(Tensor table) {
        ScalarType type = table.type().element().raw();
        if (type.isFloat() || type.equals(ScalarType.U64)) {
            return Interval.of(type);
        }
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        for (int i = 0; i < table.size(); i++) {
            least = Math.min(least, table.get(i));
            most = Math.max(most, table.get(i));
        }
        return Interval.spanning(BigInteger.valueOf(least), BigInteger.valueOf(most));
    }

    Signal lookUp(Signals signals, Interval range) {
        Tensor table = array.table().orElseThrow();
        return isFixed()
                ? signals.constant(table.type().element().raw(), table.get(position()))
                : signals.make(new Recipe(Form.LOOK_UP, array, subscripts, reach()), range);
    }

    Signal read(Signals signals, Bindings bindings) {
        if (isFixed()) {
            return bindings.get(array, position());
        }
        Signal whole = bindings.whole(array);
        return signals.make(new Recipe(Form.CHOICE, array, with(whole), reach()), whole.range());
    }

    void write(Signals signals, Bindings bindings, Signal value, boolean isState) {
        if (isFixed()) {
            bindings.set(array, position(), value);
            return;
        }
        Signal whole = bindings.whole(array);
        Recipe recipe = new Recipe(isState ? Form.ENABLE : Form.REPLACEMENT, array, with(whole, value), reach());
        bindings.setAll(array, signals.make(recipe, whole.range().union(value.range())));
    }

    private List<Signal> with(Signal... others) {
        List<Signal> operands = new ArrayList<>(subscripts);
        operands.addAll(List.of(others));
        return operands;
    }
}
