package dev.weft.benchmarks;

import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.value.Value;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times whole simulations of pipelines beside plain loops that give the same image, and measures their memory. */
final class PipelineBenchmark {
    private static final double TARGET_RATIO = 3;
    private static final double FRAME_MILLIS = 60_000;
    private static final double FRAME_MEGABYTES = 1000;
    private static final double MOST_GROWTH = 1.25;
    private static final int RUNS = 3;
    private static final int FRAMES = 30;
    private static final String SAME_LOOPS = "same-loops.weft";
    private static final String STEREO = "examples/disparity-fusion";

    private PipelineBenchmark() {}

    static void run(Table table) {
        PlainSad sad = new PlainSad(512, 512, 15);
        PlainScaler scaler = new PlainScaler(1920, 1080, 2400, 1350);
        compare(
                table,
                "The SAD loops as one stage",
                result(Benchmarks.DESIGNS.resolve(SAME_LOOPS), "Sad", Map.of()),
                "score",
                inputs -> sad.scores(inputs.get("reference"), inputs.get("candidate")));
        compare(
                table,
                "The scaler's loops as one stage, " + FRAMES + " frames",
                result(Benchmarks.DESIGNS.resolve(SAME_LOOPS), "Scaler", Map.of("frame_count", "" + FRAMES)),
                "scaled",
                inputs -> IntStream.range(0, FRAMES)
                        .mapToObj(frame -> scaler.scaled(inputs.get("image")))
                        .reduce((earlier, later) -> later)
                        .orElseThrow());
        PlainStereo stereo = new PlainStereo(1280, 720, 64);
        compare(
                table,
                "Stereo, 1280x720 with 64 disparities",
                result(STEREO, Map.of("width", "1280", "height", "720", "disparities", "64", "frame_count", "1")),
                "fused",
                inputs -> stereo.fused(inputs.get("left"), inputs.get("right")));
        compare(
                table,
                "SAD array, 512x512 with 512 disparities",
                result("examples/recursive-sad", Map.of("width", "512", "height", "512", "window", "15")),
                "score",
                inputs -> sad.scores(inputs.get("reference"), inputs.get("candidate")));
        compare(
                table,
                "Scaler, 1920x1080 to 2400x1350",
                result("examples/edge-scaling", Map.of("width", "1920", "height", "1080")),
                "scaled",
                inputs -> scaler.scaled(inputs.get("image")));
        memory(table);
    }

    private static DesignResult result(String example, Map<String, String> parameters) {
        return result(Benchmarks.ROOT.resolve(example), "Main", parameters);
    }

    private static DesignResult result(Path path, String design, Map<String, String> parameters) {
        Request request =
                new Request(Request.Stage.RUN, List.of(path)).withDesign(design).withParameters(parameters);
        return MappingBenchmark.results(new Flow(new WeftLanguage(), Extensions.onClassPath()), request)
                .get(0);
    }

    private static void compare(
            Table table, String name, DesignResult result, String output, Function<Map<String, int[]>, int[]> plain) {
        Map<String, int[]> inputs = new HashMap<>();
        result.gallery().inputs().forEach((input, image) -> inputs.put(input, elements(image)));
        if (!Arrays.equals(plain.apply(inputs), elements(result.outputs().get(output)))) {
            throw new IllegalStateException(name + ": the plain loops give another image");
        }
        double baseline = Table.median(RUNS, run -> {
            long start = System.nanoTime();
            plain.apply(inputs);
            return (System.nanoTime() - start) / 1e6;
        });
        double millis = ((Value.Measured) result.metrics().get(Metric.SIMULATE_MS.name())).value();
        table.add(
                name + ", " + result.metrics().get("cycles") + " cycles",
                millis,
                "3 times the baseline",
                millis <= TARGET_RATIO * baseline,
                "plain Java",
                baseline);
    }

    private static int[] elements(Tensor tensor) {
        return IntStream.range(0, tensor.size()).map(at -> (int) tensor.get(at)).toArray();
    }

    private static void memory(Table table) {
        table.heading("Command", "Time", "Resident", "Target", "Met");
        Command frame = stereo("width=1280", "height=720", "disparities=64", "frame_count=1");
        row(
                table,
                "1280x720 with 64 disparities",
                frame,
                "60 s and 1 GB",
                frame.millis() <= FRAME_MILLIS && frame.megabytes() <= FRAME_MEGABYTES);
        Command few = stereo("width=320", "height=180", "disparities=16", "frame_count=5");
        Command many = stereo("width=320", "height=180", "disparities=16", "frame_count=50");
        row(
                table,
                "50 frames of 320x180",
                many,
                "as for 5 frames, " + Math.round(few.megabytes()) + " MB",
                many.megabytes() <= MOST_GROWTH * few.megabytes());
    }

    private static Command stereo(String... parameters) {
        Stream<String> settings = Stream.of(parameters).flatMap(parameter -> Stream.of("--set", parameter));
        return Command.weft(
                "",
                Stream.concat(Stream.of("run", STEREO, "--design", "Main"), settings)
                        .toArray(String[]::new));
    }

    private static void row(Table table, String name, Command command, String target, boolean met) {
        table.row(
                "Stereo, " + name,
                Math.round(command.millis()) + " ms",
                Math.round(command.megabytes()) + " MB",
                target,
                table.verdict(met));
    }
}
