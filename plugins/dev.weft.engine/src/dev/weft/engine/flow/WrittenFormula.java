package dev.weft.engine.flow;

import dev.weft.engine.study.Formula;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.Parameter;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A formula that stands in a study, and sees the parameters of the study's design. */
record WrittenFormula(
        Expression expression, Environment environment, List<Parameter> declared, Map<String, Location> reads)
        implements Formula {
    @Override
    public String text() {
        return Sources.textOf(expression);
    }

    @Override
    public Location location() {
        return Sources.span(expression);
    }

    @Override
    public Value evaluate(Map<String, Value> parameters, Map<String, Value> results) {
        Environment bound = environment;
        for (Parameter parameter : declared) {
            bound = bound.bind(parameter, parameters.get(parameter.getName()));
        }
        return bound.withResults(name -> {
                    Value value = parameters.getOrDefault(name, results.get(name));
                    if (value == null && reads.containsKey(name)) {
                        throw new ModelException(
                                reads.get(name), Wording.quote(name) + " has no value for this design");
                    }
                    return Optional.ofNullable(value);
                })
                .evaluate(expression);
    }
}
