package dev.weft.engine.flow;

import dev.weft.engine.Extensions;
import dev.weft.engine.Request;
import dev.weft.engine.study.StudyPlan;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.model.scope.Scopes;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Parameter;
import dev.weft.model.syntax.Range;
import dev.weft.model.syntax.Vary;
import dev.weft.model.syntax.WeftPackage;
import dev.weft.model.value.Actual;
import dev.weft.model.value.Arguments;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns the {@code vary} of a study into knobs, and refuses values that no design could take. */
final class KnobBuilder {
    /** A longer list is a range or is computed, and so is of one kind throughout. */
    private static final int CHECKED_VALUES = 4096;

    private static final int MOST_VALUES = 1 << 21;

    private final StudiedDesign studied;
    private final Extensions extensions;
    private final Optional<Request> request;
    private final Map<String, StudyPlan.Knob> knobs = new LinkedHashMap<>();

    KnobBuilder(StudiedDesign studied, Extensions extensions, Optional<Request> request) {
        this.studied = studied;
        this.extensions = extensions;
        this.request = request;
    }

    void add(Vary vary, Environment environment) {
        String name = vary.getParameter();
        Location place = Sources.locate(vary, WeftPackage.Literals.VARY__PARAMETER);
        if (!studied.isMapper(name) && !studied.parameterNames().contains(name)) {
            throw new ModelException(
                    place,
                    Wording.quote(studied.design().getName()) + " has no parameter " + Wording.quote(name)
                            + Wording.hint(name, studied.parameterNames()));
        }
        if (knobs.containsKey(name)) {
            throw new ModelException(place, Wording.quote(name) + " is varied twice");
        }
        Expression written = vary.getValues();
        List<Value> values = Values.items(environment.evaluate(written), written);
        if (values.isEmpty()) {
            throw new ModelException(
                    Sources.span(written),
                    Wording.quote(Sources.textOf(written)) + " is empty, so " + Wording.quote(name)
                            + " has no value to take"
                            + (written instanceof Range ? "; a range counts up unless its `step` is negative" : ""));
        }
        if (values.size() > MOST_VALUES) {
            throw new ModelException(
                    Sources.span(written),
                    "a parameter takes at most " + MOST_VALUES + " values; give the range a `step`");
        }
        Set<String> seen = new HashSet<>();
        for (Value value : values.subList(0, Math.min(values.size(), CHECKED_VALUES))) {
            check(name, value, written);
            if (!seen.add(Values.inFull(value))) {
                throw new ModelException(
                        Sources.span(written), Wording.quote(name) + " takes " + Wording.quote(value) + " twice");
            }
        }
        knobs.put(name, new StudyPlan.Knob(name, pinned(name).map(List::of).orElse(values)));
    }

    /** The request has the last word, also on what is varied. */
    private Optional<Value> pinned(String name) {
        if (studied.isMapper(name)) {
            return request.flatMap(Request::mapper).map(mapper -> new Value.Word(mapper, studied.location()));
        }
        return request.filter(given -> given.parameters().containsKey(name))
                .map(given -> studied.fixed().get(name).value());
    }

    private void check(String name, Value value, Expression place) {
        if (studied.isMapper(name)) {
            List<String> mappers = extensions.families().stream()
                    .flatMap(family -> family.vocabulary().mappers().stream())
                    .map(Vocabulary.Word::name)
                    .toList();
            SettingType.word(mappers, "the name of a mapper").reader().read(value, Wording.quote(name), place);
            return;
        }
        Parameter parameter =
                studied.design().getParameters().get(studied.parameterNames().indexOf(name));
        // An unknown word may name a part, but not where the default is of another kind.
        if (value instanceof Value.Word word && !extensions.knowsWord(word.name()) && !takesAnyWord(parameter)) {
            throw Values.unknownName(
                    word,
                    place,
                    extensions.families().stream()
                            .flatMap(family -> family.vocabulary().words())
                            .toList());
        }
        Arguments.requireFit(parameter, new Actual(Optional.of(name), value, Sources.span(place)));
    }

    private boolean takesAnyWord(Parameter parameter) {
        return parameter.getValue() == null
                || parameter.getValue() instanceof NameReference usual
                        && Scopes.resolve(usual).isEmpty()
                        && !extensions.knowsWord(usual.getName());
    }

    List<StudyPlan.Knob> knobs() {
        return List.copyOf(knobs.values());
    }
}
