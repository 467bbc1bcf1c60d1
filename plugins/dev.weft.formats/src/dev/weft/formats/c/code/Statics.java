package dev.weft.formats.c.code;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Knows the integers that constants and a kernel's unchanged inputs decide before it runs. */
final class Statics {
    private static final int MAX_PARTS = 200;

    private final Set<Variable> written;
    private final Map<Variable, Term> definitions = new HashMap<>();

    Statics(List<Step> body) {
        written = Steps.writes(body);
        Map<Variable, Long> counts = Steps.assignments(body)
                .collect(Collectors.groupingBy(assign -> assign.target().variable(), Collectors.counting()));
        Steps.assignments(body).forEach(assign -> {
            Variable variable = assign.target().variable();
            if (variable.isLocalScalar() && counts.get(variable) == 1) {
                expand(assign.value()).ifPresent(value -> definitions.put(variable, value));
            }
        });
    }

    boolean isUnchangedInput(Variable variable) {
        return variable.isInteger()
                && (variable.role() == Variable.Role.DATA || variable.role() == Variable.Role.SIZE)
                && !written.contains(variable);
    }

    /** The term in constants and unchanged inputs alone. */
    Optional<Term> expand(Term term) {
        return expand(term, Set.of());
    }

    /** The same, where some other variables count as known. */
    Optional<Term> expand(Term term, Set<Variable> known) {
        Term expanded = Terms.replace(term, read -> definitions.getOrDefault(read.variable(), read));
        List<Term> parts = Terms.parts(expanded);
        boolean isStatic = parts.stream()
                .allMatch(part -> part instanceof Term.Read read
                        ? isUnchangedInput(read.variable()) || known.contains(read.variable())
                        : !(part instanceof Term.Call) && !part.type().isFloat());
        return isStatic && parts.size() <= MAX_PARTS ? Optional.of(expanded) : Optional.empty();
    }
}
