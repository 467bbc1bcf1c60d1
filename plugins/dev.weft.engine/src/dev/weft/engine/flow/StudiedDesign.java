package dev.weft.engine.flow;

import dev.weft.engine.elaborate.Elaboration;
import dev.weft.engine.study.StudyPlan;
import dev.weft.engine.study.StudyVocabulary;
import dev.weft.model.source.Location;
import dev.weft.model.syntax.Design;
import dev.weft.model.syntax.Parameter;
import dev.weft.model.syntax.Study;
import dev.weft.model.value.Actual;
import dev.weft.model.value.Arguments;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The design of a study, with the arguments that all its points share.
 *
 * @param fixed by name, from the study's header and from the request
 */
record StudiedDesign(Design design, Map<String, Actual> fixed, Location location) {
    static StudiedDesign of(Study study, Environment root, Optional<Overrides> overrides) {
        Value.Instance instance = Elaboration.instance(
                root.evaluate(study.getDesign()), Design.class, "a design, or the file of a table", study.getDesign());
        Design design = (Design) instance.declaration();
        Map<String, Actual> fixed = new TreeMap<>();
        Arguments.match(design, design.getParameters(), instance.arguments(), Actual::name, Actual::location)
                .forEach((parameter, actual) -> fixed.put(
                        parameter.getName(),
                        new Actual(Optional.of(parameter.getName()), actual.value(), actual.location())));
        overrides.ifPresent(given -> given.instance(design)
                .arguments()
                .forEach(actual -> fixed.put(actual.name().orElseThrow(), actual)));
        return new StudiedDesign(design, fixed, instance.location());
    }

    List<String> parameterNames() {
        return design.getParameters().stream().map(Parameter::getName).toList();
    }

    /** A parameter of the design hides the word. */
    boolean isMapper(String knob) {
        return knob.equals(StudyVocabulary.MAPPER) && !parameterNames().contains(knob);
    }

    Value.Instance at(List<StudyPlan.Knob> knobs, List<Integer> choices) {
        Map<String, Actual> arguments = new TreeMap<>(fixed);
        for (int i = 0; i < knobs.size(); i++) {
            StudyPlan.Knob knob = knobs.get(i);
            if (!isMapper(knob.name())) {
                arguments.put(
                        knob.name(),
                        new Actual(Optional.of(knob.name()), knob.values().get(choices.get(i)), location));
            }
        }
        return new Value.Instance(design, List.copyOf(arguments.values()), location);
    }
}
