package dev.weft.family.array;

import dev.weft.engine.family.Task;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.mapper.ModuloMapper;
import dev.weft.family.array.mapper.exact.ExactMapper;
import dev.weft.family.array.mapping.ArrayMapper;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.stream.Stream;

/** The family's mappers by name, and the choice among them. */
final class Mappers {
    /** The default first. */
    static final List<Facet.MapperChoice> ALL = Stream.concat(
                    Stream.of(
                            new Facet.MapperChoice(
                                    new Vocabulary.Word("modulo", "Modulo scheduling with placement and routing."),
                                    design -> new ModuloMapper()),
                            new Facet.MapperChoice(
                                    new Vocabulary.Word(
                                            "exact",
                                            "Finds the least II with a solver, and proves that none is lower."),
                                    design -> new ExactMapper())),
                    Facet.ALL.stream().flatMap(facet -> facet.mappers().stream()))
            .toList();

    private Mappers() {}

    /** Throws {@link ModelException} if the mapper cannot serve one of the loops, and names those that can. */
    static ArrayMapper named(String name, Task task, List<MappingProblem> problems) {
        ArrayMapper mapper = ALL.stream()
                .filter(choice -> choice.word().name().equals(name))
                .findFirst()
                .orElseThrow()
                .maker()
                .apply(task.members(), task.files());
        for (MappingProblem problem : problems) {
            mapper.objection(problem).ifPresent(cause -> {
                throw new ModelException(
                        problem.graph().location(),
                        "the mapper " + Wording.quote(name) + " cannot map this: " + cause + cure(task, problems));
            });
        }
        return mapper;
    }

    private static String cure(Task task, List<MappingProblem> problems) {
        for (MappingProblem problem : problems) {
            LowerBound bound = LowerBound.of(problem.graph(), problem.fabric(), Cancellation.NEVER);
            if (bound.ii() > problem.fabric().contexts()) {
                return "; nor can another with so few `contexts`, since " + bound.sentence();
            }
        }
        return ALL.stream()
                .filter(choice -> serves(choice, task, problems))
                .findFirst()
                .map(choice -> "; " + Wording.quote(choice.word().name()) + " can, as in `mapper = "
                        + choice.word().name() + ";` or with --mapper")
                .orElse("; no other mapper can either");
    }

    private static boolean serves(Facet.MapperChoice choice, Task task, List<MappingProblem> problems) {
        try {
            ArrayMapper mapper = choice.maker().apply(task.members(), task.files());
            return problems.stream()
                    .allMatch(problem -> mapper.objection(problem).isEmpty());
        } catch (ModelException unfitSettings) {
            return false;
        }
    }
}
