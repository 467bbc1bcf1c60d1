package dev.weft.explore.remote;

import dev.weft.engine.Request;
import dev.weft.engine.family.SearchOptions;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.TextFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a request for studies says, in plain values. An option that is not given is null.
 *
 * @param home the folder at which its relative paths start
 */
record PortableRequest(
        String home,
        List<String> paths,
        String design,
        String study,
        String architecture,
        String mapper,
        Map<String, String> parameters,
        Map<String, String> data,
        long seed,
        long timeLimitNanos) {
    static PortableRequest of(Request request) {
        Map<String, String> data = new TreeMap<>();
        request.data().forEach((input, file) -> data.put(input, file.toString()));
        return new PortableRequest(
                Path.of("").toAbsolutePath().toString(),
                request.paths().stream().map(Path::toString).toList(),
                request.design().orElse(null),
                request.study().orElse(null),
                request.architecture().orElse(null),
                request.mapper().orElse(null),
                request.parameters(),
                data,
                request.search().seed(),
                request.search().timeLimit().toNanos());
    }

    /** The same request, for the copies of its files. */
    Request in(Mirror mirror) {
        Map<String, Path> inputs = new TreeMap<>();
        data.forEach((input, file) -> inputs.put(input, mirror.copyOf(Path.of(file))));
        Request request = new Request(
                        Request.Stage.RUN,
                        paths.stream().map(Path::of).map(mirror::copyOf).toList())
                .withParameters(parameters)
                .withData(inputs)
                .withSearch(new SearchOptions(seed, Duration.ofNanos(timeLimitNanos), Cancellation.NEVER))
                .withRelocation(mirror::copyOf)
                .withReader(file -> TextFiles.read(mirror.copyOf(file)));
        request = design == null ? request : request.withDesign(design);
        request = study == null ? request : request.withStudy(study);
        request = architecture == null ? request : request.withArchitecture(architecture);
        return mapper == null ? request : request.withMapper(mapper);
    }

    /** Whether locations at home name their files from the root. */
    boolean hasAbsolutePaths() {
        return paths.stream().allMatch(path -> Path.of(path).isAbsolute());
    }
}
