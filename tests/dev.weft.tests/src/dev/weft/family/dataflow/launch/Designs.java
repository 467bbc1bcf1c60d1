package dev.weft.family.dataflow.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import dev.weft.Workspace;
import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.family.dataflow.DataflowFamily;
import dev.weft.family.dataflow.launch.fabric.Fabric;
import dev.weft.model.source.Diagnostics;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Designs that use the files of the example. */
final class Designs {
    private Designs() {}

    /** Its first line has the imports. */
    static String of(String source) {
        return Stream.of("emulation.weft", "kernels.weft")
                        .map(file -> Workspace.ROOT
                                .resolve("examples/redefine")
                                .resolve(file)
                                .toAbsolutePath())
                        .map(path -> "import \"" + path.toString().replace('\\', '/') + "\"; ")
                        .collect(Collectors.joining())
                + "\n" + source;
    }

    static DesignResult run(String source) {
        return Workspace.verified(of(source));
    }

    /** The entry of the JSON for one of its kernels. */
    static JsonObject kernel(DesignResult result, int index) {
        JsonObject json = new JsonObject();
        result.details().orElseThrow().addTo(json);
        return json.getAsJsonArray("kernels").get(index).getAsJsonObject();
    }

    /** A design as the family gets it. */
    static Task task(String source) {
        List<Task> tasks = new ArrayList<>();
        Family family = new DataflowFamily();
        Family spy = new Family() {
            @Override
            public String name() {
                return family.name();
            }

            @Override
            public Vocabulary vocabulary() {
                return family.vocabulary();
            }

            @Override
            public void validate(Component architecture) {
                family.validate(architecture);
            }

            @Override
            public Job prepare(Task task, Diagnostics warnings) {
                tasks.add(task);
                return family.prepare(task, warnings);
            }
        };
        Extensions installed = Extensions.onClassPath();
        List<Family> families = installed.families().stream()
                .map(each -> each.name().equals(spy.name()) ? spy : each)
                .toList();
        Flow flow = new Flow(new WeftLanguage(), new Extensions(families, List.of(), List.of(), List.of()));
        assertEquals(
                List.of(), Workspace.run(flow, Request.Stage.CHECK, of(source)).diagnostics());
        return tasks.get(0);
    }

    static Fabric fabric(String architecture) {
        return new Fabric(task("design D { run " + architecture + "; }").architecture());
    }
}
