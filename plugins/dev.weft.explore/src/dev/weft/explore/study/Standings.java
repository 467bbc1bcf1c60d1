package dev.weft.explore.study;

import dev.weft.engine.result.Derived;
import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.result.StudyResult;
import dev.weft.engine.study.StudyPlan;
import dev.weft.explore.search.Evaluation;
import dev.weft.explore.search.Goal;
import dev.weft.explore.search.Pareto;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects the points of a study that is under way, for a plot that fills as it runs. Any thread may call. */
public final class Standings {
    private final StudyPlan plan;
    private final List<StudyResult.Objective> objectives;
    private final Map<Long, StudyPoint> points = new LinkedHashMap<>();

    /** Make it in a {@link StudyListener}, since it reads the plan's formulas. */
    public Standings(StudyPlan plan) {
        this.plan = plan;
        objectives = objectivesOf(plan);
    }

    public synchronized void add(StudyPoint point) {
        points.put(point.number(), point);
    }

    /** The points so far with their front, but with none of the study's own metrics. */
    public StudyResult soFar() {
        List<StudyPoint> known;
        synchronized (this) {
            known = List.copyOf(points.values());
        }
        return new StudyResult(
                plan.name(),
                plan.location(),
                plan.subject(),
                plan.search(),
                objectives,
                known,
                frontOf(plan, known),
                Map.of(),
                Derived.NOTHING,
                List.of(),
                0,
                Optional.empty());
    }

    static List<Goal> goalsOf(StudyPlan plan) {
        return plan.goals().stream()
                .map(goal -> goal.maximize() ? Goal.MAXIMIZE : Goal.MINIMIZE)
                .toList();
    }

    static List<StudyResult.Objective> objectivesOf(StudyPlan plan) {
        return plan.goals().stream()
                .map(goal -> new StudyResult.Objective(goal.formula().text(), goal.maximize()))
                .toList();
    }

    static Set<Long> frontOf(StudyPlan plan, List<StudyPoint> points) {
        return Pareto.front(points.stream().map(Scoring::evaluation).toList(), goalsOf(plan)).stream()
                .map(Evaluation::design)
                .collect(Collectors.toSet());
    }
}
