package dev.weft.formats.c;

import dev.weft.formats.c.clang.Node;
import dev.weft.formats.c.code.Term;
import dev.weft.formats.c.code.Terms;
import dev.weft.formats.c.code.Variable;
import dev.weft.kernel.data.ScalarType;
import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A pointer of C. It stays in one array, so all that is left of it are its subscripts. */
final class PointerVariable {
    private final String name;
    private final Location location;
    private final boolean moves;
    private Address target;

    PointerVariable(String name, Location location, boolean moves) {
        this.name = name;
        this.location = location;
        this.moves = moves;
    }

    Address read(Node place) {
        if (target == null) {
            throw place.fault(Wording.quote(name) + " does not point into an array yet");
        }
        return target;
    }

    void set(Address address, Code code, Node place) {
        List<Term> subscripts = address.subscripts();
        int last = subscripts.size() - 1;
        if (target == null) {
            boolean startsArray = subscripts.stream().allMatch(subscript -> Terms.is(subscript, 0));
            if (last > 0
                    && !address.variable().shape().hasLooseRows()
                    && (startsArray || !Terms.is(subscripts.get(last), 0))) {
                // Only a pointer to the start of some row is taken to stay in its row.
                address.variable().allowCrossingRows();
            }
            target = new Address(
                    address.variable(),
                    IntStream.rangeClosed(0, last)
                            .mapToObj(d -> !moves && subscripts.get(d) instanceof Term.Constant
                                    ? subscripts.get(d)
                                    : Variable.local(name + (d == last ? "_at" : "_row"), ScalarType.I32, location)
                                            .read())
                            .toList());
        }
        if (target.variable() != address.variable() || target.depth() != address.depth()) {
            throw place.fault(Wording.quote(name) + " points into "
                    + Wording.quote(target.variable().name()) + " elsewhere, and into "
                    + Wording.quote(address.variable().name()) + " here; a pointer must stay in one array");
        }
        List<Term> values = new ArrayList<>();
        for (Term subscript : subscripts) {
            boolean overwritten =
                    target.subscripts().subList(0, values.size()).stream().anyMatch(Terms.parts(subscript)::contains);
            values.add(overwritten ? code.keep(subscript) : subscript);
        }
        for (int d = 0; d <= last; d++) {
            if (!values.get(d).equals(target.subscripts().get(d))) {
                code.note((Term.Read) target.subscripts().get(d), values.get(d));
            }
        }
    }
}
