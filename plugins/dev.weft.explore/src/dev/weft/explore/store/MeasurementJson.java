package dev.weft.explore.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.SearchCurve;
import dev.weft.engine.study.Measurement;
import dev.weft.model.source.Location;
import dev.weft.model.value.Unit;
import dev.weft.model.value.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A measurement as JSON, and back. Numbers are strings, which keep their kind, their unit and every digit. */
public final class MeasurementJson {
    private static final Pattern INTEGER = Pattern.compile("-?\\d+");

    private MeasurementJson() {}

    /** An accident is left out. */
    public static JsonObject write(Measurement measurement) {
        JsonObject json = new JsonObject();
        json.add("metrics", object(measurement.metrics()));
        json.add("data", object(measurement.data()));
        json.add("expectations", array(measurement.expectations(), expectation -> {
            Location place = expectation.location();
            return strings(
                    expectation.text(),
                    expectation.status(),
                    place.file(),
                    place.line(),
                    place.column(),
                    place.length());
        }));
        json.add(
                "published",
                array(
                        measurement.published(),
                        figure -> strings(
                                figure.metric(),
                                figure.value(),
                                figure.measured().isEmpty()
                                        ? ""
                                        : figure.measured().getAsDouble(),
                                figure.source())));
        json.add("notes", array(measurement.notes(), JsonPrimitive::new));
        json.add("searches", array(measurement.searches(), MeasurementJson::json));
        measurement.failure().ifPresent(reason -> json.addProperty("failure", reason));
        return json;
    }

    public static Measurement read(JsonObject json) {
        return new Measurement(
                values(json.getAsJsonObject("metrics")),
                values(json.getAsJsonObject("data")),
                list(json.get("expectations"), each -> expectation(list(each, JsonElement::getAsString))),
                list(json.get("published"), each -> figure(list(each, JsonElement::getAsString))),
                list(json.get("notes"), JsonElement::getAsString),
                list(json.get("searches"), each -> curve(each.getAsJsonArray())),
                Optional.ofNullable(json.get("failure")).map(JsonElement::getAsString),
                Optional.empty());
    }

    private static JsonElement json(SearchCurve curve) {
        JsonArray json = strings(curve.label(), curve.measure(), curve.endMillis());
        json.add(array(curve.steps(), step -> strings(step.millis(), step.cost())));
        return json;
    }

    private static SearchCurve curve(JsonArray fields) {
        return new SearchCurve(
                fields.get(0).getAsString(),
                fields.get(1).getAsString(),
                list(
                        fields.get(3),
                        step -> new SearchCurve.Improvement(
                                step.getAsJsonArray().get(0).getAsDouble(),
                                step.getAsJsonArray().get(1).getAsDouble())),
                fields.get(2).getAsDouble());
    }

    private static DesignResult.Expectation expectation(List<String> fields) {
        List<Integer> place = fields.stream().skip(3).map(Integer::valueOf).toList();
        return new DesignResult.Expectation(
                fields.get(0),
                DesignResult.Status.valueOf(fields.get(1)),
                new Location(fields.get(2), place.get(0), place.get(1), place.get(2)));
    }

    private static DesignResult.PublishedFigure figure(List<String> fields) {
        return new DesignResult.PublishedFigure(
                fields.get(0),
                Double.parseDouble(fields.get(1)),
                fields.get(2).isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(fields.get(2))),
                fields.get(3));
    }

    private static JsonObject object(Map<String, Value> values) {
        JsonObject json = new JsonObject();
        values.forEach((name, value) -> json.add(name, json(value)));
        return json;
    }

    private static JsonElement json(Value value) {
        if (value instanceof Value.Items list) {
            return array(list.elements(), MeasurementJson::json);
        }
        return new JsonPrimitive(value
                + (value instanceof Value.Measured measured
                        ? " " + measured.unit().symbol()
                        : ""));
    }

    private static Map<String, Value> values(JsonObject json) {
        Map<String, Value> values = new LinkedHashMap<>();
        json.entrySet().forEach(field -> values.put(field.getKey(), value(field.getValue())));
        return values;
    }

    private static Value value(JsonElement json) {
        if (json.isJsonArray()) {
            return new Value.Items(list(json, MeasurementJson::value));
        }
        String[] words = json.getAsString().split(" ");
        if (words.length > 1) {
            return new Value.Measured(
                    Double.parseDouble(words[0]), Unit.named(words[1]).orElseThrow());
        } else if (words[0].equals("true") || words[0].equals("false")) {
            return new Value.Bool(Boolean.parseBoolean(words[0]));
        }
        return INTEGER.matcher(words[0]).matches()
                ? new Value.Int(new BigInteger(words[0]))
                : new Value.Real(Double.parseDouble(words[0]));
    }

    private static JsonArray strings(Object... fields) {
        return array(List.of(fields), field -> new JsonPrimitive(field.toString()));
    }

    private static <T> JsonArray array(List<T> elements, Function<T, JsonElement> conversion) {
        JsonArray json = new JsonArray();
        elements.forEach(element -> json.add(conversion.apply(element)));
        return json;
    }

    private static <T> List<T> list(JsonElement json, Function<JsonElement, T> conversion) {
        List<T> elements = new ArrayList<>();
        json.getAsJsonArray().forEach(element -> elements.add(conversion.apply(element)));
        return elements;
    }
}
