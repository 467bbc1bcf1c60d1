package dev.weft.kernel.lower;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Scalar;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The loads and stores of one iteration. An array that is declared inside the loop becomes variables instead. */
final class Memories {
    private static final int MAX_LOCAL_ELEMENTS = 1024;

    private final Terms terms;
    private final Variables variables;
    private final Set<Memory> storedInLoop;
    private final Map<Memory, List<Scalar>> localArrays = new HashMap<>();
    private final Map<Memory, Integer> versions = new HashMap<>();
    private final Map<Memory, Term> lastAccess = new LinkedHashMap<>();
    private final Map<Memory, Term.Store> lastStore = new HashMap<>();
    private final Set<Term> stores = new LinkedHashSet<>();

    Memories(Terms terms, Variables variables, Set<Memory> storedInLoop) {
        this.terms = terms;
        this.variables = variables;
        this.storedInLoop = storedInLoop;
    }

    void allocate(Memory memory, Location location) {
        if (memory.type().size() > MAX_LOCAL_ELEMENTS) {
            throw new ModelException(
                    location,
                    "an array inside an innermost loop has at most " + MAX_LOCAL_ELEMENTS
                            + " elements; declare it outside the loop");
        }
        ScalarType type = memory.type().element();
        List<Scalar> elements = Stream.generate(() -> new Scalar(memory.name(), type))
                .limit(memory.type().size())
                .toList();
        localArrays.put(memory, elements);
        elements.forEach(element -> variables.declare(element, terms.literal(type.raw(), 0)));
    }

    Term load(Memory memory, List<Term> subscripts, OperationNames.Name name) {
        ScalarType type = memory.type().element().raw();
        List<Scalar> elements = localArrays.get(memory);
        if (elements != null) {
            Term position = position(memory, subscripts, name);
            Term value = elements.isEmpty() ? terms.literal(type, 0) : variables.read(elements.get(0));
            for (int i = 1; i < elements.size(); i++) {
                value = ifAt(position, i, variables.read(elements.get(i)), value, type, name);
            }
            return value;
        }
        if (memory.table().isPresent()
                && !name.isPinned()
                && position(memory, subscripts, name).form() instanceof Term.Literal at
                && at.value() >= 0
                && at.value() < memory.type().size()) {
            return terms.literal(type, memory.table().get().get((int) at.value()));
        }
        Term.Store store = lastStore.get(memory);
        if (store != null && store.guard().isAlways() && store.subscripts().equals(subscripts) && !name.isPinned()) {
            return store.value();
        }
        Term load = terms.load(
                new Term.Load(memory, subscripts, versions.getOrDefault(memory, 0)),
                storedInLoop.contains(memory),
                name);
        lastAccess.put(memory, load);
        return load;
    }

    void store(Term.Store store, OperationNames.Name name) {
        Memory memory = store.memory();
        ScalarType type = memory.type().element().raw();
        List<Scalar> elements = localArrays.get(memory);
        if (elements != null) {
            Term position = position(memory, store.subscripts(), name);
            for (int i = 0; i < elements.size(); i++) {
                variables.assign(
                        elements.get(i), ifAt(position, i, store.value(), variables.read(elements.get(i)), type, name));
            }
            return;
        }
        Term term = terms.fresh(
                new Term.Store(memory, store.subscripts(), Terms.withoutCast(store.value(), type), store.guard()),
                type,
                name);
        stores.add(term);
        lastStore.put(memory, store);
        lastAccess.put(memory, term);
        versions.merge(memory, 1, Integer::sum);
    }

    private Term ifAt(Term position, int wanted, Term then, Term otherwise, ScalarType type, OperationNames.Name name) {
        Term matches = terms.compute(
                Opcode.EQ, ScalarType.I32, name.sibling(), position, terms.literal(ScalarType.I32, wanted));
        return terms.compute(Opcode.SELECT, type, name.sibling(), matches, then, otherwise);
    }

    private Term position(Memory memory, List<Term> subscripts, OperationNames.Name name) {
        Term position = terms.literal(ScalarType.I32, 0);
        for (int d = 0; d < subscripts.size(); d++) {
            Term stride = terms.literal(ScalarType.I32, memory.type().stride(d));
            Term scaled = terms.compute(Opcode.MUL, ScalarType.I32, name.sibling(), subscripts.get(d), stride);
            position = terms.compute(Opcode.ADD, ScalarType.I32, name.sibling(), position, scaled);
        }
        return position;
    }

    /** The stores under a guard that nothing has followed in their array. */
    List<Term> finalStores(Term.Guard guard) {
        return lastAccess.values().stream()
                .filter(access -> access.form() instanceof Term.Store store
                        && store.guard() == guard
                        && !access.name().isPinned())
                .toList();
    }

    /** Where both sides of a branch end by storing to one element, stores once, since memory ports are scarce. */
    void join(Term condition, List<Term> then, List<Term> otherwise, Term.Guard around) {
        for (Term first : then) {
            Term.Store a = (Term.Store) first.form();
            for (Term second : otherwise) {
                Term.Store b = (Term.Store) second.form();
                if (a.memory() == b.memory() && a.subscripts().equals(b.subscripts())) {
                    stores.remove(first);
                    stores.remove(second);
                    Term value = terms.compute(
                            Opcode.SELECT, first.type(), first.name().sibling(), condition, a.value(), b.value());
                    Computation wrap = new Computation(Opcode.CAST, value.type(), first.type());
                    // The two values have lost their casts, and equal ones need no select to wrap them.
                    Term element = first.type().includes(value.type())
                            ? value
                            : terms.compute(wrap, List.of(value), first.name().sibling());
                    store(new Term.Store(a.memory(), a.subscripts(), element, around), first.name());
                }
            }
        }
    }

    List<Term> stores() {
        return List.copyOf(stores);
    }
}
