package dev.weft.cli;

import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.UsageException;
import dev.weft.engine.format.Spelling;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.result.StudyText;
import dev.weft.engine.study.Formula;
import dev.weft.engine.study.StudyPlan;
import dev.weft.engine.study.StudyVocabulary;
import dev.weft.explore.store.ResultStore;
import dev.weft.explore.study.Exploration;
import dev.weft.explore.study.Explorer;
import dev.weft.explore.study.StudyListener;
import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft explore}. */
@Command(name = "explore", description = "Run studies, or search a table of measured designs.", sortOptions = false)
final class ExploreCommand extends FlowCommand {
    private static final int MOST_JOBS = 4096;
    private static final int MOST_REPEATS = 10_000;

    @Parameters(paramLabel = "PATH", description = "A .weft file, a folder of them, or a CSV table.")
    Path path;

    @Option(names = "--study", paramLabel = "S", description = "Only the study of this name.")
    String study;

    @Option(names = "--search", paramLabel = "NAME", description = "exhaustive, random, ted or atne.")
    String search;

    @Option(names = "--budget", paramLabel = "N", description = "The most designs to evaluate.")
    Integer budget;

    @Option(names = "--batch", paramLabel = "N", description = "Designs that atne chooses in a round (default: 4).")
    Integer batch;

    @Option(names = "--repeats", paramLabel = "N", description = "Repeat over N seeds, from that of --seed upwards.")
    Integer repeats;

    @Option(names = "--minimize", split = ",", paramLabel = "COLUMN", description = "A table's objectives to keep low.")
    List<String> minimize = new ArrayList<>();

    @Option(
            names = "--maximize",
            split = ",",
            paramLabel = "COLUMN",
            description = "A table's objectives to keep high.")
    List<String> maximize = new ArrayList<>();

    @Option(
            names = "--vary",
            split = ",",
            paramLabel = "COLUMN",
            description = "A table's knobs, if not those named knob_*.")
    List<String> vary = new ArrayList<>();

    @Option(
            names = "--estimates",
            split = ",",
            paramLabel = "COLUMN",
            description = "For atne to mine: a table's estimate of each objective, the minimized first.")
    List<String> estimates = new ArrayList<>();

    @Option(names = "--jobs", paramLabel = "N", description = "Designs to evaluate at once (default: one a core).")
    int jobs = Exploration.local().jobs();

    @Option(
            names = "--store",
            paramLabel = "DIR",
            description = "Where results are kept (default: ~/.cache/weft/studies).")
    Path store = ResultStore.usualRoot();

    @Option(names = "--fresh", description = "Evaluate again what the store has.")
    boolean fresh;

    @Option(names = "--quiet", description = "Show no progress.")
    boolean quiet;

    @Mixin
    SparkOptions spark = new SparkOptions();

    @Override
    Request request() {
        Request request = new Request(Request.Stage.RUN, List.of(path));
        return study == null ? request : request.withStudy(study);
    }

    @Override
    Outcome carryOut(Flow flow, Request request) {
        requireWithin("--jobs", jobs, MOST_JOBS);
        requireWithin("--budget", budget, Integer.MAX_VALUE);
        requireWithin("--batch", batch, StudyVocabulary.MOST_BATCH);
        requireWithin("--repeats", repeats, MOST_REPEATS);
        Optional<StudyVocabulary.Search> chosen = Optional.ofNullable(search).map(ExploreCommand::searchNamed);
        Exploration exploration = Exploration.local()
                .withJobs(jobs)
                .withStore(store, fresh)
                .withAdjustment(plan -> adjusted(plan, chosen))
                .withListener(
                        quiet
                                ? StudyListener.NONE
                                : new ProgressDisplay(spec.commandLine().getErr(), System.console() != null));
        if (!spark.isWanted()) {
            refuse("needs --spark", "--spark-wait");
        }
        if (isTable()) {
            refuse(
                    "is for the studies of a .weft file, not for a table",
                    "--study",
                    "--design",
                    "--set",
                    "--data",
                    "--on",
                    "--mapper",
                    "--spark");
            return new Explorer(flow, exploration).run(tablePlan(), request.search());
        }
        refuse(
                "is for a table; in a .weft file, the study says it",
                "--minimize",
                "--maximize",
                "--vary",
                "--estimates");
        return spark.isWanted()
                ? spark.explore(flow, exploration, request)
                : new Explorer(flow, exploration).run(request);
    }

    private boolean isTable() {
        String name = path.toString().toLowerCase(Locale.ROOT);
        boolean hasGoals = !minimize.isEmpty() || !maximize.isEmpty();
        return !Files.isDirectory(path)
                && !name.endsWith(".weft")
                && (hasGoals || name.endsWith(".csv") || name.endsWith(".tsv"));
    }

    private static void requireWithin(String option, Integer value, int most) {
        if (value != null && (value < 1 || value > most)) {
            throw new UsageException(option + " must be from 1 to " + most);
        }
    }

    private void refuse(String why, String... options) {
        for (String option : options) {
            if (isGiven(option)) {
                throw new UsageException(option + " " + why);
            }
        }
    }

    private boolean isGiven(String option) {
        return spec.commandLine().getParseResult().hasMatchedOption(option);
    }

    private static StudyVocabulary.Search searchNamed(String name) {
        List<String> known = StudyVocabulary.SEARCH.type().words();
        if (!known.contains(name)) {
            throw new UsageException("--search: there is no search " + Wording.quote(name) + Wording.hint(name, known));
        }
        return StudyVocabulary.Search.values()[known.indexOf(name)];
    }

    private StudyPlan adjusted(StudyPlan plan, Optional<StudyVocabulary.Search> chosen) {
        StudyPlan.Method own = plan.method();
        List<Long> seeds = own.seeds();
        if (repeats != null) {
            seeds = LongStream.range(0, repeats)
                    .map(step -> seed + step)
                    .boxed()
                    .toList();
        } else if (plan.table().isPresent() && isGiven("--seed")) {
            seeds = List.of(seed);
        }
        // Whoever asks for every design does not mean the budget of the study's own search.
        OptionalInt usual =
                chosen.equals(Optional.of(StudyVocabulary.Search.EXHAUSTIVE)) ? OptionalInt.empty() : own.budget();
        StudyPlan adjusted = plan.withMethod(new StudyPlan.Method(
                chosen.or(own::search),
                budget == null ? usual : OptionalInt.of(budget),
                batch == null ? own.batch() : OptionalInt.of(batch),
                seeds,
                own.estimates()));
        if (!estimates.isEmpty() && adjusted.search() != StudyVocabulary.Search.ATNE) {
            throw new UsageException("--estimates needs --search atne");
        }
        return adjusted;
    }

    private StudyPlan tablePlan() {
        if (!Files.exists(path)) {
            throw new UsageException("there is no file or folder " + Wording.quote(path));
        }
        Location place = Location.startOf(path.toString());
        List<StudyPlan.Goal> goals = new ArrayList<>();
        minimize.forEach(column -> goals.add(new StudyPlan.Goal(new Formula.Plain(column.strip(), place), false)));
        maximize.forEach(column -> goals.add(new StudyPlan.Goal(new Formula.Plain(column.strip(), place), true)));
        if (goals.isEmpty()) {
            throw new UsageException("name the table's objectives, as in --minimize time,logic");
        }
        if (goals.stream().map(StudyPlan.Goal::formula).distinct().count() < goals.size()) {
            throw new UsageException("a column is named as an objective twice");
        }
        if (!estimates.isEmpty() && estimates.size() != goals.size()) {
            throw new UsageException(
                    "--estimates needs a column for each of the " + Wording.count(goals.size(), "objective"));
        }
        List<Formula> guesses = estimates.stream()
                .<Formula>map(column -> new Formula.Plain(column.strip(), place))
                .toList();
        return new StudyPlan(
                Spelling.stem(path),
                place,
                path.getFileName().toString(),
                Optional.of(new StudyPlan.Table(
                        path, place, vary.stream().map(String::strip).toList())),
                List.of(),
                goals,
                List.of(),
                new StudyPlan.Method(Optional.empty(), OptionalInt.empty(), OptionalInt.empty(), List.of(), guesses),
                List.of(),
                StudyPlan.Summary.none(place));
    }

    @Override
    void summarize(Outcome outcome, PrintWriter out) {
        out.print(StudyText.of(outcome.studies()));
    }
}
