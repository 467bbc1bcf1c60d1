package dev.weft.family.network.paths.fabric;

import dev.weft.engine.family.Workload;
import dev.weft.family.network.paths.host.Route;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Checks that a kernel has the data which its role calls for, by name, and no other. */
final class Signature {
    static final Predicate<DataType> INTEGER = type ->
            type.isScalar() && !type.element().isFloat() && !type.element().isFixed();

    private final Program program;
    private final String role;
    private final List<String> known = new ArrayList<>();

    /** The role reads as in "a node's program". */
    Signature(Workload kernel, String role, Location place) {
        if (!(kernel instanceof Workload.Source source)) {
            throw new ModelException(place, role + " must be a kernel with source code");
        }
        program = source.program();
        this.role = role;
    }

    static boolean isPoints(DataType type) {
        return type.shape().size() == 2
                && type.shape().get(1) == 2
                && type.element().bits() == Route.HALF_BITS
                && !type.element().isSigned();
    }

    static boolean fitsWords(DataType type) {
        return type.element().bits() <= Integer.SIZE;
    }

    /** The form reads as in "in map: u8[height][width]". What is `in` may also be `inout`. */
    Program.DataParameter require(String form, Predicate<DataType> fits) {
        return allow(form, fits)
                .orElseThrow(() -> new ModelException(
                        program.location(),
                        "as " + role + ", " + Wording.quote(program.name()) + " needs " + Wording.quote(form)));
    }

    Optional<Program.DataParameter> allow(String form, Predicate<DataType> fits) {
        String direction = form.substring(0, form.indexOf(' '));
        String name = form.substring(direction.length() + 1, form.indexOf(':'));
        known.add(name);
        Optional<Program.DataParameter> found = program.parameters().stream()
                .filter(parameter -> parameter.name().equals(name))
                .findFirst();
        found.filter(given -> given.isInput() == direction.equals("out")
                        || !given.isOutput() && !direction.equals("in")
                        || !fits.test(given.type()))
                .ifPresent(given -> {
                    throw new ModelException(
                            given.location(), "in " + role + ", this must be like " + Wording.quote(form));
                });
        return found;
    }

    /** Refuses any data that was not asked for. */
    Program finish() {
        for (Program.DataParameter parameter : program.parameters()) {
            if (!known.contains(parameter.name())) {
                throw new ModelException(
                        parameter.location(),
                        role + " has no data called " + Wording.quote(parameter.name())
                                + Wording.hint(parameter.name(), known));
            }
        }
        return program;
    }
}
