package dev.weft.family.array;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.RegisterPlan;
import dev.weft.family.array.mapping.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a mapped loop keeps in which register, as figures and as JSON. */
final class RegisterUse {
    private final MappedLoop loop;
    private final Fabric fabric;
    private final RegisterPlan plan;
    private final Map<File, Contents> files =
            new TreeMap<>(Comparator.comparing(File::shared).thenComparing(File::owner));

    /** The owner is a row or a PE. */
    private record File(boolean shared, int owner) {}

    private record Contents(List<RegisterPlan.Stay> stays, List<RegisterPlan.Seat> seats) {}

    RegisterUse(MappedLoop loop) {
        this.loop = loop;
        fabric = loop.fabric();
        plan = loop.mapping().registers();
        plan.stays().forEach(stay -> contents(
                        stay.first().kind() == Step.Kind.SHARED, stay.first().resource())
                .stays()
                .add(stay));
        plan.seats().forEach(seat -> contents(
                        fabric.hasSharedFiles(),
                        loop.mapping().placements().get(seat.operation()).pe())
                .seats()
                .add(seat));
    }

    private Contents contents(boolean shared, int pe) {
        return files.computeIfAbsent(
                new File(shared, shared ? fabric.row(pe) : pe),
                any -> new Contents(new ArrayList<>(), new ArrayList<>()));
    }

    long rotating() {
        return files.values().stream().mapToLong(this::rotating).sum();
    }

    long fixed() {
        return files.values().stream().mapToLong(this::fixed).sum();
    }

    private long rotating(Contents contents) {
        int[] alive = new int[loop.ii()];
        contents.stays().stream()
                .filter(this::rotates)
                .flatMap(RegisterPlan.Stay::steps)
                .forEach(step -> alive[step.time() % loop.ii()]++);
        return Arrays.stream(alive).max().orElseThrow();
    }

    private long fixed(Contents contents) {
        return IntStream.concat(
                        contents.seats().stream().mapToInt(RegisterPlan.Seat::index),
                        contents.stays().stream().filter(stay -> !rotates(stay)).mapToInt(RegisterPlan.Stay::index))
                .distinct()
                .count();
    }

    private boolean rotates(RegisterPlan.Stay stay) {
        return stay.index() < plan.rotating(fabric, stay.first());
    }

    /** One entry for each file that is in use. */
    JsonArray json() {
        JsonArray array = new JsonArray();
        files.forEach((file, contents) -> {
            JsonObject json = new JsonObject();
            json.addProperty("shared", file.shared());
            json.addProperty("row", file.shared() ? file.owner() : fabric.row(file.owner()));
            if (!file.shared()) {
                json.addProperty("col", fabric.col(file.owner()));
                if (fabric.pe(file.owner()).file().isProgrammable()) {
                    json.addProperty("boundary", plan.boundaries().get(file.owner()));
                }
            }
            json.addProperty("rotating_used", rotating(contents));
            json.addProperty("fixed_used", fixed(contents));
            json.add("values", ArrayDetails.array(contents.stays().stream().map(this::json)));
            json.add("presets", ArrayDetails.array(contents.seats().stream().map(this::json)));
            array.add(json);
        });
        return array;
    }

    private JsonObject json(RegisterPlan.Stay stay) {
        JsonObject json = new JsonObject();
        json.addProperty("op", loop.graph().operation(stay.producer()).name());
        json.addProperty("time", stay.first().time());
        json.addProperty("life", stay.length());
        json.addProperty("rotates", rotates(stay));
        json.addProperty("write_index", stay.index());
        int rotating = plan.rotating(fabric, stay.first());
        JsonArray reads = new JsonArray();
        stay.steps().forEach(step -> reads.add(stay.indexAt(step.time(), loop.ii(), rotating)));
        json.add("read_indices", reads);
        return json;
    }

    private JsonObject json(RegisterPlan.Seat seat) {
        JsonObject json = new JsonObject();
        json.addProperty("op", loop.graph().operation(seat.operation()).name());
        json.addProperty("holds", seat.preset().describe());
        json.addProperty("index", seat.index());
        return json;
    }
}
