package dev.weft.engine.result;

import com.google.gson.stream.JsonWriter;
import dev.weft.model.value.Value;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Writes one element of the document's {@code studies}. */
record StudyJson(JsonWriter json, JsonReport claims) {
    void write(StudyResult study) throws IOException {
        json.beginObject().name("study").value(study.study());
        json.name("file").value(study.location().file());
        json.name(study.table().isPresent() ? "table" : "design").value(study.subject());
        json.name("search").value(study.search().toString());
        json.name("objectives").beginArray();
        for (StudyResult.Objective objective : study.objectives()) {
            json.beginObject().name("text").value(objective.text());
            json.name("goal")
                    .value(objective.maximize() ? "maximize" : "minimize")
                    .endObject();
        }
        json.endArray();
        fields(study.metrics());
        json.name("reused").value(study.reused());
        figures("figures", study.derived().figures());
        groups(study.derived().groups());
        claims.published(study.published());
        if (study.table().isPresent()) {
            repeats(study.table().get().repeats());
        }
        json.name("points").beginArray();
        for (StudyPoint point : study.points()) {
            point(study, point);
        }
        json.endArray().endObject();
    }

    private void figures(String name, List<Derived.Figure> figures) throws IOException {
        json.name(name).beginArray();
        for (Derived.Figure figure : figures) {
            json.beginObject().name("name").value(figure.name()).name("formula").value(figure.formula());
            if (figure.value().isPresent()) {
                json.name("value").jsonValue(JsonReport.number(figure.value().getAsDouble()));
            } else {
                json.name("reason").value(figure.reason());
            }
            json.endObject();
        }
        json.endArray();
    }

    private void groups(List<Derived.Group> groups) throws IOException {
        json.name("groups").beginArray();
        for (Derived.Group group : groups) {
            json.beginObject();
            object("parameters", group.parameters());
            figures("columns", group.columns());
            json.endObject();
        }
        json.endArray();
    }

    private void repeats(List<StudyResult.Repeat> repeats) throws IOException {
        json.name("repeats").beginArray();
        for (StudyResult.Repeat repeat : repeats) {
            json.beginObject().name("seed").value(repeat.seed()).name("samples").value(repeat.samples());
            if (repeat.adrs().isPresent()) {
                json.name("adrs").jsonValue(JsonReport.number(repeat.adrs().getAsDouble()));
            }
            json.endObject();
        }
        json.endArray();
    }

    private void point(StudyResult study, StudyPoint point) throws IOException {
        json.beginObject();
        object("parameters", point.parameters());
        object("metrics", point.metrics());
        json.name("objectives").beginArray();
        for (double objective : point.objectives()) {
            json.jsonValue(JsonReport.number(objective));
        }
        json.endArray().name("pareto").value(study.isOnFront(point));
        json.name("status").value(point.status().toString());
        if (!point.reason().isEmpty()) {
            json.name("reason").value(point.reason());
        }
        if (study.table().isEmpty()) {
            json.name("verified")
                    .value(point.runs().stream()
                            .allMatch(run -> run.measurement().failure().isEmpty()));
            claims.expectations(point.expectations());
            claims.published(point.published());
            json.name("notes").beginArray();
            for (String note : point.notes()) {
                json.value(note);
            }
            json.endArray();
        }
        if (point.runs().size() > 1) {
            json.name("runs").beginArray();
            for (StudyPoint.Run run : point.runs()) {
                json.beginObject().name("seed").value(run.seed());
                object("metrics", run.measurement().metrics());
                json.endObject();
            }
            json.endArray();
        }
        json.endObject();
    }

    private void object(String name, Map<String, Value> values) throws IOException {
        json.name(name).beginObject();
        fields(values);
        json.endObject();
    }

    private void fields(Map<String, Value> values) throws IOException {
        for (Map.Entry<String, Value> field : values.entrySet()) {
            json.name(field.getKey());
            value(field.getValue());
        }
    }

    private void value(Value value) throws IOException {
        if (value instanceof Value.Items list) {
            json.beginArray();
            for (Value element : list.elements()) {
                value(element);
            }
            json.endArray();
        } else if (Cell.of(value).isText()) {
            json.value(Cell.of(value).text());
        } else {
            json.jsonValue(Cell.of(value).text());
        }
    }
}
