package dev.weft.family.dataflow.offload;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Task;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Position;
import dev.weft.family.dataflow.DataflowVocabulary;
import dev.weft.family.dataflow.offload.control.Candidate;
import dev.weft.family.dataflow.offload.control.Hint;
import dev.weft.family.dataflow.offload.control.LoopHistory;
import dev.weft.family.dataflow.offload.control.ProgramRun;
import dev.weft.family.dataflow.offload.control.Translator;
import dev.weft.family.dataflow.offload.graph.Loop;
import dev.weft.family.dataflow.offload.graph.LoopGraph;
import dev.weft.family.dataflow.offload.graph.Node;
import dev.weft.family.dataflow.offload.place.Block;
import dev.weft.family.dataflow.offload.place.Sites;
import dev.weft.family.dataflow.offload.run.MemoryTiming;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import dev.weft.riscv.design.Executable;
import dev.weft.riscv.machine.Image;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A design's program on its platform, with what the design says about its loops and its data. */
final class Workplan {
    /** Before a run, only so many loops are translated to be shown. */
    private static final int MOST_PREVIEWED = 64;

    private final Task task;
    private final Platform platform;
    private final Executable executable;
    private final Translator translator;
    private final LoopNames names;
    private final Map<Loop, Hint> hints = new HashMap<>();
    private final Map<Loop, Map<Integer, Integer>> pins = new HashMap<>();
    private final Map<String, Placed.Pinned> pinned = new HashMap<>();
    private final List<MemoryTiming.SlowData> slow = new ArrayList<>();
    private final Map<Loop, Translator.Verdict<Candidate>> verdicts = new ConcurrentHashMap<>();

    Workplan(Task task, Diagnostics warnings) {
        this.task = task;
        platform = new Platform(task.architecture());
        executable = Executable.of(task, warnings);
        translator = new Translator(image(), platform.hardware().backend(), platform.rules());
        names = new LoopNames(image(), translator);
        task.members().partsOf(OffloadWords.LOOP).forEach(part -> mark(part, warnings));
        task.members().partsOf(OffloadWords.SLOW_DATA).forEach(this::slowDown);
        task.pins().forEach(pin -> pin(pin, warnings));
    }

    Task task() {
        return task;
    }

    Platform platform() {
        return platform;
    }

    Executable executable() {
        return executable;
    }

    Image image() {
        return executable.image();
    }

    LoopNames names() {
        return names;
    }

    Hint hintOn(Loop loop) {
        return hints.getOrDefault(loop, Hint.NONE);
    }

    Optional<Placed.Pinned> pinOf(String operation) {
        return Optional.ofNullable(pinned.get(operation));
    }

    /** The first loops and those with pins, as the controller will translate them if they get hot. */
    List<LoopHistory> preview() {
        return Stream.concat(
                        names.all().stream().limit(MOST_PREVIEWED),
                        names.all().stream().filter(pins::containsKey))
                .distinct()
                .map(loop -> new LoopHistory(loop, verdictOn(loop)))
                .toList();
    }

    ProgramRun.Setup setup() {
        return new ProgramRun.Setup(
                platform.hardware(),
                platform.rules(),
                platform.hostCpi(),
                translator,
                this::verdictOn,
                slow,
                task.members().settings().get(DataflowVocabulary.MAX_CYCLES),
                task.location());
    }

    private Translator.Verdict<Candidate> verdictOn(Loop loop) {
        return verdicts.computeIfAbsent(
                loop,
                any -> translator.qualify(loop).then(graph -> translate(graph, pins.getOrDefault(loop, Map.of()))));
    }

    Translator.Verdict<Candidate> translate(LoopGraph graph, Map<Integer, Integer> sites) {
        return translator.translate(graph, hintOn(graph.loop()), sites);
    }

    private void mark(Component part, Diagnostics warnings) {
        Value.Word name = symbolOf(part);
        List<Loop> marked = image().symbol(name.name())
                .map(symbol -> names.all().stream()
                        .filter(loop -> Integer.compareUnsigned(loop.head() - symbol.address(), symbol.size()) < 0)
                        .toList())
                .or(() -> names.named(name.name()).map(List::of))
                .orElseThrow(() -> unknown(name));
        if (marked.isEmpty()) {
            warnings.warning(name.location(), "no loop begins in " + Wording.quote(name.name()));
        }
        Hint hint = new Hint(
                part.settings().get(OffloadWords.PARALLEL),
                part.settings().find(OffloadWords.TILE).map(size -> tile(size, part.placeOf(OffloadWords.TILE))));
        marked.forEach(loop -> hints.put(loop, hint));
    }

    private Block tile(List<Integer> size, Location place) {
        if (size.size() != 2) {
            throw new ModelException(place, "`tile` takes `[rows, columns]`");
        }
        Sites sites = platform.sites();
        return Block.sized(Math.min(size.get(0), sites.rows()), Math.min(size.get(1), sites.cols()));
    }

    private void slowDown(Component part) {
        Value.Word name = symbolOf(part);
        Image.Symbol symbol = image().symbol(name.name()).orElseThrow(() -> unknown(name));
        slow.add(new MemoryTiming.SlowData(
                symbol.address(), symbol.size(), part.settings().get(OffloadWords.LATENCY)));
    }

    private static Value.Word symbolOf(Component part) {
        return part.settings()
                .find(OffloadWords.SYMBOL)
                .orElseThrow(
                        () -> new ModelException(part.location(), Wording.quote(part.name()) + " needs a `symbol`"));
    }

    private ModelException unknown(Value.Word name) {
        return new ModelException(
                name.location(),
                "the program has no symbol " + Wording.quote(name.name())
                        + Wording.didYouMean(
                                name.name(), new TreeSet<>(image().symbols().keySet())));
    }

    private void pin(Task.PinRequest pin, Diagnostics warnings) {
        String name = pin.operation();
        Optional<LoopGraph> graph = names.named(name.substring(0, Math.max(0, name.lastIndexOf('.'))))
                .flatMap(loop -> translator.qualify(loop).accepted());
        List<String> known = graph.map(names::ofNodes).orElse(List.of());
        if (!known.contains(name)) {
            warnings.warning(
                    pin.location(),
                    "no loop that qualifies has an instruction " + Wording.quote(name)
                            + Wording.didYouMean(name, known));
            return;
        }
        Position position = new Position(pin.site(), pin.time());
        Node node = graph.orElseThrow().node(known.indexOf(name));
        Map<Integer, Integer> sites = pins.computeIfAbsent(graph.get().loop(), any -> new HashMap<>());
        Optional<String> obstacle = sites.containsKey(node.index())
                ? Optional.of(Wording.quote(name) + " is pinned twice")
                : Pins.obstacle(platform.sites(), node, position, sites);
        if (obstacle.isPresent()) {
            throw new ModelException(pin.location(), obstacle.get());
        }
        sites.put(node.index(), Pins.siteOf(platform.sites(), position));
        pinned.put(name, new Placed.Pinned(position, pin.location()));
    }
}
