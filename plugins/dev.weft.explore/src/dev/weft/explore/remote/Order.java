package dev.weft.explore.remote;

import com.google.gson.Gson;
import dev.weft.engine.study.StudyPlan;
import dev.weft.engine.study.Trial;
import java.util.List;
import java.util.Map;

/**
 * One trial, as it is sent to another machine.
 *
 * @param files by each file's absolute path at its home, the name of its shared copy
 * @param fingerprint what the trial must come to there too
 */
record Order(
        PortableRequest request,
        Map<String, String> files,
        StudyName study,
        List<Integer> choices,
        long seed,
        String fingerprint) {
    private static final Gson JSON = new Gson();

    /** Two files of a folder may each have a study of one name. */
    record StudyName(String file, String name) {}

    static Order of(PortableRequest request, Map<String, String> files, StudyPlan study, Trial trial) {
        return new Order(
                request,
                files,
                new StudyName(study.location().file(), study.name()),
                trial.choices(),
                trial.seed(),
                trial.fingerprint().orElseThrow());
    }

    static Order read(String message) {
        return JSON.fromJson(message, Order.class);
    }

    String write() {
        return JSON.toJson(this);
    }
}
