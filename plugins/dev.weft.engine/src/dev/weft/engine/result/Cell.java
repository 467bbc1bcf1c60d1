package dev.weft.engine.result;

import dev.weft.engine.study.Formula;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;

/** A value in full, for a file that tells text from numbers and truth values. */
record Cell(String text, boolean isText) {
    static final Cell EMPTY = of("");

    static Cell of(String text) {
        return new Cell(text, true);
    }

    static Cell of(Value value) {
        if (value instanceof Value.Int || value instanceof Value.Bool) {
            return new Cell(value.toString(), false);
        }
        if (value instanceof Value.Real || value instanceof Value.Measured) {
            double number = Formula.numberOf(value).orElseThrow();
            return new Cell(JsonReport.number(number), !Double.isFinite(number));
        }
        return of(value instanceof Value.Text text ? text.value() : Values.inFull(value));
    }
}
