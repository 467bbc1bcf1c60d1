package dev.weft.family.dataflow.mesh;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Map;
import java.util.Optional;

/** A collect at work. It never holds a word back. */
final class Collector {
    private static final int MOST_TIMES = 256;

    final Configuration.Terminal collect;

    private final String configuration;
    private final Cursor cursor;
    private final JsonArray firstCycles = new JsonArray();
    private int words;
    private long lastCycle;

    Collector(String configuration, Configuration.Terminal collect, Map<String, Tensor> data) {
        this.configuration = configuration;
        this.collect = collect;
        cursor = new Cursor(collect.values(), data);
    }

    void take(long word, long now) {
        if (cursor.left() == 0) {
            throw new ModelException(
                    collect.location(),
                    Wording.quote(collect.name()) + " has places for " + Wording.count(words, "word")
                            + ", but gets one more in cycle " + now);
        }
        cursor.write(word);
        lastCycle = now;
        if (words++ < MOST_TIMES) {
            firstCycles.add(now);
        }
    }

    Optional<String> shortfall() {
        return cursor.left() == 0
                ? Optional.empty()
                : Optional.of(Wording.quote(collect.name()) + " has got " + words + " of its "
                        + Wording.count(words + cursor.left(), "word"));
    }

    JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("configuration", configuration);
        json.addProperty("collect", collect.name());
        json.addProperty("words", words);
        json.add("cycles", firstCycles);
        if (words > 0) {
            json.addProperty("last_cycle", lastCycle);
        }
        return json;
    }
}
