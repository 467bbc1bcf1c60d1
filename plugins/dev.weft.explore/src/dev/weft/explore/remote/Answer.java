package dev.weft.explore.remote;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.weft.engine.study.Measurement;
import dev.weft.explore.store.MeasurementJson;
import java.util.Optional;

/** What another machine says to an {@link Order}: a measurement, or why it cannot give the one that is meant. */
record Answer(Optional<Measurement> measurement, String refusal) {
    static Answer of(Measurement measurement) {
        return new Answer(Optional.of(measurement), "");
    }

    static Answer refused(String reason) {
        return new Answer(Optional.empty(), reason);
    }

    String write() {
        JsonObject json = new JsonObject();
        json.addProperty("refusal", refusal);
        measurement.ifPresent(found -> json.add("measurement", MeasurementJson.write(found)));
        measurement.flatMap(Measurement::accident).ifPresent(accident -> {
            json.addProperty("accident", accident.toString());
            json.addProperty("memory", accident instanceof OutOfMemoryError);
        });
        return json.toString();
    }

    static Answer read(String message) {
        JsonObject json = JsonParser.parseString(message).getAsJsonObject();
        if (!json.has("measurement")) {
            return refused(json.get("refusal").getAsString());
        }
        Measurement found = MeasurementJson.read(json.getAsJsonObject("measurement"));
        if (!json.has("accident")) {
            return of(found);
        }
        String text = "on a worker: " + json.get("accident").getAsString();
        Throwable accident =
                json.get("memory").getAsBoolean() ? new OutOfMemoryError(text) : new IllegalStateException(text);
        return of(Measurement.failed(found.failure().orElseThrow(), Optional.of(accident)));
    }
}
