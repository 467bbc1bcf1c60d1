package dev.weft.kernel.tree;

import dev.weft.kernel.data.DataType;
import dev.weft.model.source.Location;
import dev.weft.model.syntax.Direction;
import java.util.List;

/** A kernel with its parameters bound and its types checked. It still has the shape of its source. */
public record Program(String name, List<DataParameter> parameters, List<Stmt> body, Location location) {
    /** An {@code in}, {@code out} or {@code inout} parameter. */
    public record DataParameter(Storage storage, Direction direction, Location location) {
        public String name() {
            return storage.name();
        }

        public DataType type() {
            return storage.type();
        }

        public boolean isInput() {
            return direction != Direction.OUT;
        }

        public boolean isOutput() {
            return direction != Direction.IN;
        }
    }

    public Program withBody(List<Stmt> otherBody) {
        return new Program(name, parameters, otherBody, location);
    }
}
