package dev.weft.family.dataflow.offload;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.result.Breakdown;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.dataflow.DataflowVocabulary;
import dev.weft.family.dataflow.offload.control.LoopHistory;
import dev.weft.family.dataflow.offload.run.Counters;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Sums the power of each component over the cycles in which it is active. Milliwatts over megahertz are nanojoules. */
record Energy(Platform platform, double megahertz) {
    private static final String CYCLES = "cycles";

    /** Empty if the architecture gives no power. */
    static Optional<Energy> of(Platform platform) {
        return firstPower(platform)
                .flatMap(place -> platform.architecture().settings().find(DataflowVocabulary.CLOCK))
                .map(clock -> new Energy(platform, clock));
    }

    static void check(Platform platform) {
        Optional<Location> power = firstPower(platform);
        if (power.isPresent() && of(platform).isEmpty()) {
            throw new ModelException(
                    power.get(), "power becomes energy only with a `clock`; set it in the architecture");
        }
    }

    private static Optional<Location> firstPower(Platform platform) {
        return Stream.concat(
                        platform.pes().stream().map(Component::settings),
                        Stream.of(
                                        OffloadWords.HOST,
                                        OffloadWords.OFFLOADER,
                                        OffloadWords.BACKEND,
                                        OffloadWords.LOAD_STORE)
                                .map(platform::settingsOf))
                .flatMap(settings -> Stream.of(
                                OffloadWords.ACTIVE_POWER, OffloadWords.POWER, OffloadWords.TRANSFER_POWER)
                        .flatMap(key -> settings.locate(key).stream()))
                .findFirst();
    }

    Breakdown ofRun(List<LoopHistory> loops, long hostCycles) {
        List<Breakdown.Item> items = new ArrayList<>(ofArray(loops));
        items.add(ofController(loops));
        items.add(ofHost(hostCycles));
        items.removeIf(item -> item.value() == 0);
        return new Breakdown(OffloadMetrics.ENERGY, "energy", items);
    }

    /** For a loop that has run on the array. */
    Payoff payoffOf(LoopHistory loop) {
        double onArray = ofArray(List.of(loop)).stream()
                .mapToDouble(Breakdown.Item::value)
                .sum();
        return new Payoff(
                ofController(List.of(loop)).value(),
                onArray / loop.count(Counters.Event.ITERATIONS),
                ofHost(Payoff.inCycles(loop, platform).onHost()).value());
    }

    private List<Breakdown.Item> ofArray(List<LoopHistory> loops) {
        Map<String, Long> active = new LinkedHashMap<>();
        Map<String, Settings> kinds = new HashMap<>();
        List<Counters> counters =
                loops.stream().flatMap(loop -> loop.counters().stream()).toList();
        for (int pe = 0; pe < platform.pes().size(); pe++) {
            Component part = platform.pes().get(pe);
            kinds.put(part.name(), part.settings());
            for (Counters counted : counters) {
                active.merge(part.name(), counted.activeCycles(pe), Long::sum);
            }
        }
        List<Breakdown.Item> items = new ArrayList<>();
        active.forEach(
                (name, cycles) -> items.add(item("compute", name, kinds.get(name), OffloadWords.ACTIVE_POWER, cycles)));
        ToLongFunction<Counters.Event> sum = event ->
                counters.stream().mapToLong(counted -> counted.get(event)).sum();
        Settings array = platform.settingsOf(OffloadWords.BACKEND);
        items.add(item(
                "memory",
                "entries",
                platform.settingsOf(OffloadWords.LOAD_STORE),
                OffloadWords.POWER,
                sum.applyAsLong(Counters.Event.ENTRY_CYCLES)));
        items.add(item(
                "array",
                "transfers",
                array,
                OffloadWords.TRANSFER_POWER,
                sum.applyAsLong(Counters.Event.TRANSFER_CYCLES)));
        items.add(item("array", "running", array, OffloadWords.POWER, sum.applyAsLong(Counters.Event.CYCLES)));
        return items;
    }

    private Breakdown.Item ofController(List<LoopHistory> loops) {
        return item(
                "controller",
                "configuring",
                platform.settingsOf(OffloadWords.OFFLOADER),
                OffloadWords.POWER,
                loops.stream().mapToLong(LoopHistory::configCycles).sum());
    }

    private Breakdown.Item ofHost(double cycles) {
        return item("host", "running", platform.settingsOf(OffloadWords.HOST), OffloadWords.POWER, cycles);
    }

    private Breakdown.Item item(String group, String name, Settings part, SettingKey<Double> power, double cycles) {
        return new Breakdown.Item(
                group,
                name,
                cycles,
                CYCLES,
                Breakdown.rounded(cycles * part.find(power).orElse(0.0) / megahertz));
    }
}
