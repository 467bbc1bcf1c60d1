package dev.weft.engine.result;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.stream.JsonWriter;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.value.Value;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes an outcome as the JSON document of the command line. Outputs are streamed, since they can be huge. */
public final class JsonReport {
    private static final int FORMAT = 1;

    private final JsonWriter json;

    private JsonReport(Writer out) {
        json = new JsonWriter(out);
    }

    public static void write(Outcome outcome, Writer out) throws IOException {
        write(outcome, Optional.empty(), out);
    }

    public static void write(Imported imported, Writer out) throws IOException {
        write(imported.outcome(), imported.text(), out);
    }

    private static void write(Outcome outcome, Optional<String> text, Writer out) throws IOException {
        new JsonReport(out).document(outcome, text);
        out.write('\n');
        out.flush();
    }

    private void document(Outcome outcome, Optional<String> text) throws IOException {
        json.beginObject().name("format").value(FORMAT).name("diagnostics").beginArray();
        for (Diagnostic diagnostic : outcome.diagnostics()) {
            json.beginObject().name("severity").value(diagnostic.severity().toString());
            json.name("file").value(diagnostic.location().file());
            json.name("line").value(diagnostic.location().line());
            json.name("column").value(diagnostic.location().column());
            json.name("message").value(diagnostic.message()).endObject();
        }
        json.endArray().name("results").beginArray();
        for (DesignResult result : outcome.results()) {
            result(result);
        }
        json.endArray().name("studies").beginArray();
        for (StudyResult study : outcome.studies()) {
            new StudyJson(json, this).write(study);
        }
        json.endArray();
        if (text.isPresent()) {
            json.name("text").value(text.get());
        }
        json.endObject();
    }

    private void result(DesignResult result) throws IOException {
        json.beginObject()
                .name("design")
                .value(result.design())
                .name("file")
                .value(result.location().file());
        json.name("family").value(result.family()).name("verified").value(result.verified());
        if (result.verdict().isPresent()) {
            json.name("verification").value(result.verdict().get().kind().toString());
        }
        json.name("metrics").beginObject();
        for (Map.Entry<String, Value> metric : result.metrics().entrySet()) {
            json.name(metric.getKey()).jsonValue(metric.getValue().toString());
        }
        json.endObject().name("breakdowns").beginObject();
        for (Breakdown breakdown : result.breakdowns()) {
            json.name(breakdown.metric().name()).jsonValue(breakdown.toJson().toString());
        }
        json.endObject().name("outputs").beginObject();
        for (Map.Entry<String, Tensor> output : result.outputs().entrySet()) {
            json.name(output.getKey());
            tensor(output.getValue(), 0, 0);
        }
        json.endObject();
        expectations(result.expectations());
        published(result.published());
        json.name("notes").beginArray();
        for (String note : result.notes()) {
            json.value(note);
        }
        json.endArray();
        JsonObject details = new JsonObject();
        result.details().ifPresent(family -> family.addTo(details));
        for (Map.Entry<String, JsonElement> field : details.entrySet()) {
            json.name(field.getKey()).jsonValue(field.getValue().toString());
        }
        json.endObject();
    }

    void expectations(List<DesignResult.Expectation> expectations) throws IOException {
        json.name("expectations").beginArray();
        for (DesignResult.Expectation expectation : expectations) {
            json.beginObject().name("text").value(expectation.text());
            if (expectation.status() == DesignResult.Status.SKIPPED) {
                json.name("skipped").value(true);
            } else {
                json.name("holds").value(expectation.status() == DesignResult.Status.HOLDS);
            }
            json.endObject();
        }
        json.endArray();
    }

    void published(List<DesignResult.PublishedFigure> figures) throws IOException {
        json.name("published").beginArray();
        for (DesignResult.PublishedFigure figure : figures) {
            json.beginObject()
                    .name("metric")
                    .value(figure.metric())
                    .name("value")
                    .jsonValue(number(figure.value()));
            if (figure.measured().isPresent()) {
                double measured = figure.measured().getAsDouble();
                json.name("measured").jsonValue(number(measured));
                json.name("difference").jsonValue(number(measured - figure.value()));
            } else {
                json.name("skipped").value(true);
            }
            json.name("source").value(figure.source()).endObject();
        }
        json.endArray();
    }

    /** A whole number has no point. */
    public static String number(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    private void tensor(Tensor tensor, int dimension, int position) throws IOException {
        DataType type = tensor.type();
        if (dimension < type.shape().size()) {
            json.beginArray();
            int stride = type.stride(dimension);
            for (int i = 0; i < type.shape().get(dimension); i++) {
                tensor(tensor, dimension + 1, position + i * stride);
            }
            json.endArray();
        } else if (type.element().isFloat() && !Double.isFinite(type.element().toReal(tensor.get(position)))) {
            // JSON has no numbers for these.
            json.value(tensor.format(position));
        } else {
            json.jsonValue(tensor.format(position));
        }
    }
}
