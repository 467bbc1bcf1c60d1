package dev.weft.family.network.tasks;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.network.tasks.plan.GraphGenerator;
import dev.weft.family.network.tasks.plan.Merger;
import dev.weft.family.network.tasks.plan.Schedule;
import dev.weft.family.network.tasks.plan.Scheduler;
import dev.weft.family.network.tasks.plan.Sharing;
import dev.weft.kernel.graph.TaskGraph;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a design's applications, schedules each, and merges them within the design's limits. */
final class Applications {
    private static final int MAX_APPLICATIONS = 256;

    private final Task task;
    private final Settings design;
    private final List<Schedule> schedules = new ArrayList<>();
    /** By application, the settings that go before the design's. */
    private final List<Settings> ownSettings = new ArrayList<>();

    private int nodes;
    private int flows;
    private Sharing sharing;

    private Applications(Task task) {
        this.task = task;
        design = task.members().settings();
    }

    static List<Component> parts(Task task) {
        return task.members().partsOf(TaskWords.APPLICATION);
    }

    static Sharing.Reloading reloading(Settings design) {
        return new Sharing.Reloading(design.get(TaskWords.RELOAD_CYCLES), design.get(TaskWords.PARALLEL_RELOAD));
    }

    static Applications of(Task task) {
        Applications all = new Applications(task);
        if (task.workload() instanceof Workload.Tasks tasks) {
            tasks.applications().forEach(graph -> all.add(graph, all.design, task.location()));
        } else if (!(task.workload() instanceof Workload.None)) {
            throw new ModelException(task.location(), "only a graph of tasks or cores can run beside an `application`");
        }
        parts(task)
                .forEach(part -> all.graphsOf(part).forEach(graph -> all.add(graph, part.settings(), part.location())));
        all.merge();
        return all;
    }

    Sharing sharing() {
        return sharing;
    }

    /** The limit is worded to stand before its number. */
    void requireRoom(int room, String limit, Location place) {
        int cores = sharing.graph().cores();
        if (cores > room) {
            throw new ModelException(place, cores + " cores are needed, but " + limit + room + "; " + obstacle(room));
        }
    }

    private String obstacle(int room) {
        int index = IntStream.range(0, schedules.size())
                .boxed()
                .max(Comparator.comparingInt(each -> schedules.get(each).cores()))
                .orElseThrow();
        Schedule largest = schedules.get(index);
        Settings own = ownSettings.get(index);
        String name = Wording.quote(largest.graph().name());
        if (largest.cores() <= room) {
            return "they could share " + largest.cores() + " if `reconfigure`, `max_merges` and `max_time` allowed it";
        }
        if (!sharesCores(largest.graph(), own)) {
            return "each node of " + name + " takes one";
        }
        long kinds = largest.types().stream().distinct().count();
        if (kinds > room) {
            return name + " takes at least " + kinds + ", since tasks of different `type` share no core";
        }
        return find(TaskWords.VIRTUAL_CORES, own).isPresent()
                ? name + " takes " + largest.cores() + ", so lower `virtual_cores`"
                : name + " takes " + largest.cores() + " to end within " + Wording.count(largest.length(), "cycle")
                        + ", so give it a later `deadline`";
    }

    private List<TaskGraph> graphsOf(Component part) {
        Settings settings = part.settings();
        Optional<Value.Instance> kernel = settings.find(TaskWords.GRAPH);
        if (kernel.isEmpty()) {
            return List.of(generated(part));
        }
        Stream.of(
                        TaskWords.TASKS,
                        TaskWords.EDGES,
                        TaskWords.DEGREE,
                        TaskWords.LEAST_WEIGHT,
                        TaskWords.MOST_WEIGHT,
                        TaskWords.SEED)
                .forEach(key -> settings.locate(key).ifPresent(place -> {
                    throw new ModelException(
                            place,
                            Wording.quote(key.name())
                                    + " is for a generated graph, but this application has a `graph`");
                }));
        if (!(task.kernels().elaborate(kernel.get()) instanceof Workload.Tasks tasks)) {
            throw new ModelException(
                    settings.locate(TaskWords.GRAPH).orElseThrow(),
                    "an application needs a graph whose nodes are `task` or `core`");
        }
        return tasks.applications().stream()
                .map(graph -> new TaskGraph(
                        part.name() + (tasks.applications().size() > 1 ? "." + graph.name() : ""),
                        graph.location(),
                        graph.ofCores(),
                        graph.nodes(),
                        graph.flows()))
                .toList();
    }

    private static TaskGraph generated(Component part) {
        Settings settings = part.settings();
        int tasks = settings.find(TaskWords.TASKS)
                .orElseThrow(() -> new ModelException(
                        part.location(), "an application needs `graph = KERNEL;`, or `tasks = N;` to generate one"));
        int least = settings.get(TaskWords.LEAST_WEIGHT);
        int most = settings.get(TaskWords.MOST_WEIGHT);
        if (least > most) {
            throw new ModelException(
                    part.location(), "`least_weight` is " + least + ", but `most_weight` only " + most);
        }
        return GraphGenerator.generate(
                part.name(),
                new GraphGenerator.Recipe(
                        tasks,
                        settings.find(TaskWords.EDGES).orElse(tasks - 1),
                        settings.get(TaskWords.DEGREE),
                        least,
                        most,
                        settings.get(TaskWords.SEED)),
                part.location());
    }

    private void add(TaskGraph graph, Settings own, Location place) {
        nodes += graph.nodes().size();
        flows += graph.flows().size();
        if (schedules.size() == MAX_APPLICATIONS || nodes > TaskGraph.MAX_NODES || flows > TaskGraph.MAX_FLOWS) {
            throw new ModelException(
                    place,
                    "a design has at most " + MAX_APPLICATIONS + " applications, with " + TaskGraph.MAX_NODES
                            + " tasks and " + TaskGraph.MAX_FLOWS + " edges in all");
        }
        Schedule schedule = scheduled(graph, own);
        Settings timed = giving(TaskWords.DEADLINE, own);
        long deadline = timed.find(TaskWords.DEADLINE).map(Long::valueOf).orElse(Long.MAX_VALUE);
        if (schedule.length() > deadline) {
            boolean isLimited = find(TaskWords.VIRTUAL_CORES, own).isPresent();
            throw new ModelException(
                    timed.locate(TaskWords.DEADLINE).orElseThrow(),
                    Wording.quote(graph.name()) + " cannot meet a deadline of " + Wording.count(deadline, "cycle")
                            + ": it takes "
                            + schedule.length()
                            + (isLimited
                                    ? " on " + Wording.count(schedule.cores(), "core")
                                            + "; raise `virtual_cores` or `deadline`"
                                    : " however many cores it has"));
        }
        schedules.add(schedule);
        ownSettings.add(own);
    }

    /** An application's own setting goes before the design's. */
    private Settings giving(SettingKey<?> key, Settings own) {
        return own.locate(key).isPresent() ? own : design;
    }

    private <T> Optional<T> find(SettingKey<T> key, Settings own) {
        return giving(key, own).find(key);
    }

    private boolean sharesCores(TaskGraph graph, Settings own) {
        return find(TaskWords.SCHEDULED, own).orElse(!graph.ofCores());
    }

    private Schedule scheduled(TaskGraph graph, Settings own) {
        int cycles = find(TaskWords.TASK_CYCLES, own).orElseThrow();
        if (!sharesCores(graph, own)) {
            return graph.ofCores() ? Scheduler.steady(graph, cycles) : new Scheduler(graph, cycles).apart();
        }
        graph.refuseCycle("a graph with a cycle cannot be `scheduled`");
        Scheduler scheduler = new Scheduler(graph, cycles);
        Optional<Integer> pool = find(TaskWords.VIRTUAL_CORES, own);
        if (pool.isPresent()) {
            return scheduler.withPool(pool.get());
        }
        Schedule fastest = scheduler.fastest();
        long deadline = find(TaskWords.DEADLINE, own).map(Long::valueOf).orElse(fastest.length());
        return deadline < fastest.length() ? fastest : scheduler.smallest(deadline);
    }

    private void merge() {
        Sharing.Reloading reloading = reloading(design);
        long limit = design.find(TaskWords.MAX_TIME).map(Long::valueOf).orElse(Long.MAX_VALUE);
        sharing = design.get(TaskWords.RECONFIGURE)
                ? Merger.merge(schedules, design.find(TaskWords.MAX_MERGES).orElse(Integer.MAX_VALUE))
                : Merger.apart(schedules);
        long least = schedules.stream().mapToLong(Schedule::length).sum();
        if (least > limit) {
            throw new ModelException(
                    design.locate(TaskWords.MAX_TIME).orElseThrow(),
                    "`max_time` is " + limit + ", but the schedules alone take " + least + " cycles ("
                            + schedules.stream()
                                    .map(schedule -> schedule.graph().name() + " " + schedule.length())
                                    .collect(Collectors.joining(", "))
                            + ")");
        }
        while (sharing.time(reloading) > limit) {
            sharing = Merger.merge(schedules, lesserBudget(sharing.merges(), reloading, limit - least));
        }
    }

    /** With parallel reloads, time is saved only once an application has no merge at all. */
    private static int lesserBudget(List<Sharing.Merge> merges, Sharing.Reloading reloading, long slack) {
        int last = merges.get(merges.size() - 1).application();
        return (int)
                (reloading.inParallel()
                        ? merges.stream()
                                .filter(merge -> merge.application() != last)
                                .count()
                        : Math.min(merges.size() - 1, slack / reloading.cycles()));
    }
}
