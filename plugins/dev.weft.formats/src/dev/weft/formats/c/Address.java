package dev.weft.formats.c;

import dev.weft.formats.c.clang.Node;
import dev.weft.formats.c.code.Operator;
import dev.weft.formats.c.code.Steps;
import dev.weft.formats.c.code.Term;
import dev.weft.formats.c.code.Terms;
import dev.weft.formats.c.code.Variable;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A variable, or a row or an element of an array: what a pointer points to, or what an assignment changes. The array
 * is known before the kernel runs.
 */
record Address(Variable variable, List<Term> subscripts) {
    Address {
        subscripts = subscripts.stream().map(Terms::index).toList();
    }

    static Address of(Variable variable) {
        return new Address(variable, List.of());
    }

    /** How many dimensions the thing at the address has. */
    int depth() {
        return variable.shape().rank() - subscripts.size();
    }

    Term.Read read() {
        return new Term.Read(variable, subscripts);
    }

    /** The first element or row of the array at this address. */
    Address first() {
        return new Address(variable, Steps.concat(subscripts, List.of(Terms.of(0))));
    }

    /** The first number at this address, from where a pointer may walk through all rows. */
    Address flat(Node place) {
        if (depth() == 0) {
            return this;
        }
        requireAdjacentRows(place);
        variable.allowCrossingRows();
        return first().flat(place);
    }

    private void requireAdjacentRows(Node place) {
        if (variable.shape().hasLooseRows()) {
            throw place.fault("the rows of " + Wording.quote(variable.name())
                    + " are reached through pointers, and so can only be used one by one");
        }
    }

    Address with(UnaryOperator<Term> change) {
        return new Address(variable, subscripts.stream().map(change).toList());
    }

    Address moved(Operator direction, Term distance, Node place) {
        if (Terms.is(distance, 0)) {
            return this;
        }
        if (subscripts.isEmpty()) {
            throw place.fault(
                    "this pointer leaves " + Wording.quote(variable.name()) + ", which is no element of an array");
        }
        List<Term> moved = new ArrayList<>(subscripts);
        Term last = moved.remove(moved.size() - 1);
        Term amount = Terms.index(distance);
        moved.add(direction == Operator.ADD ? Terms.plus(last, amount) : Terms.minus(last, amount));
        return new Address(variable, moved);
    }

    /** Numbers that stand to one another as two addresses do. */
    List<Term> beside(Address other, Node place) {
        if (variable != other.variable || subscripts.size() != other.subscripts.size()) {
            throw place.fault("pointers can be compared and subtracted only within one array");
        }
        int last = subscripts.size() - 1;
        if (last >= 0 && subscripts.subList(0, last).equals(other.subscripts.subList(0, last))) {
            return List.of(subscripts.get(last), other.subscripts.get(last));
        }
        requireAdjacentRows(place);
        return List.of(variable.shape().position(subscripts), variable.shape().position(other.subscripts));
    }
}
