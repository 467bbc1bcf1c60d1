package dev.weft.ui.run;

import dev.weft.engine.Request;
import dev.weft.engine.UsageException;
import dev.weft.engine.family.SearchOptions;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Wording;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationType;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;

/**
 * The contents of a launch configuration, as they were typed. Each stands for the command line's option of that name,
 * and is empty where that option is left out. Files are relative to the {@link #folder}.
 *
 * @param path a file, folder or project, from the workspace's root
 * @param study if there is one, it runs in place of the designs
 */
public record RunSettings(
        String path,
        String design,
        Map<String, String> parameters,
        Map<String, String> data,
        String architecture,
        String seed,
        String timeLimit,
        String mapper,
        String study) {
    private static final String TYPE = "dev.weft.ui.run";
    private static final String PATH = TYPE + ".path";
    private static final String DESIGN = TYPE + ".design";
    private static final String PARAMETERS = TYPE + ".parameters";
    private static final String DATA = TYPE + ".data";
    private static final String ARCHITECTURE = TYPE + ".architecture";
    private static final String SEED = TYPE + ".seed";
    private static final String TIME_LIMIT = TYPE + ".timeLimit";
    private static final String MAPPER = TYPE + ".mapper";
    private static final String STUDY = TYPE + ".study";

    /** A design as it is written, or all of them if the name is empty. */
    public static RunSettings of(IResource target, String design) {
        return new RunSettings(target.getFullPath().toString(), design, Map.of(), Map.of(), "", "", "", "", "");
    }

    /** A study as it is written. */
    public static RunSettings ofStudy(IFile file, String study) {
        return new RunSettings(file.getFullPath().toString(), "", Map.of(), Map.of(), "", "", "", "", study);
    }

    public static RunSettings read(ILaunchConfiguration configuration) throws CoreException {
        return new RunSettings(
                configuration.getAttribute(PATH, ""),
                configuration.getAttribute(DESIGN, ""),
                new TreeMap<>(configuration.getAttribute(PARAMETERS, Map.of())),
                new TreeMap<>(configuration.getAttribute(DATA, Map.of())),
                configuration.getAttribute(ARCHITECTURE, ""),
                configuration.getAttribute(SEED, ""),
                configuration.getAttribute(TIME_LIMIT, ""),
                configuration.getAttribute(MAPPER, ""),
                configuration.getAttribute(STUDY, ""));
    }

    static ILaunchConfigurationType type() {
        return DebugPlugin.getDefault().getLaunchManager().getLaunchConfigurationType(TYPE);
    }

    /** A configuration that is not saved yet, named after what it runs. */
    public ILaunchConfigurationWorkingCopy newConfiguration() throws CoreException {
        String name = DebugPlugin.getDefault().getLaunchManager().generateLaunchConfigurationName(name());
        ILaunchConfigurationWorkingCopy configuration = type().newInstance(null, name);
        write(configuration);
        return configuration;
    }

    String name() {
        String target = path.substring(path.lastIndexOf('/') + 1);
        String subject = study.isEmpty() ? design : study;
        return subject.isEmpty() ? target : subject + " in " + target;
    }

    void write(ILaunchConfigurationWorkingCopy configuration) {
        configuration.setAttribute(PATH, path);
        configuration.setAttribute(DESIGN, design);
        configuration.setAttribute(PARAMETERS, new TreeMap<>(parameters));
        configuration.setAttribute(DATA, new TreeMap<>(data));
        configuration.setAttribute(ARCHITECTURE, architecture);
        configuration.setAttribute(SEED, seed);
        configuration.setAttribute(TIME_LIMIT, timeLimit);
        configuration.setAttribute(MAPPER, mapper);
        configuration.setAttribute(STUDY, study);
    }

    /** This method and those below throw {@link UsageException} for a setting that makes no sense. */
    IResource target() {
        IResource found = ResourcesPlugin.getWorkspace().getRoot().findMember(path);
        if (found == null
                || found.getType() == IResource.ROOT
                || !found.isAccessible()
                || found.getLocation() == null) {
            throw new UsageException(
                    path.isEmpty()
                            ? "choose a file or folder to run"
                            : "the workspace has no file or folder " + Wording.quote(path));
        }
        if (!study.isEmpty() && !(found instanceof IFile)) {
            throw new UsageException("choose the file in which the study stands");
        }
        return found;
    }

    Path folder() {
        Path location = target().getLocation().toPath();
        return target() instanceof IFile ? location.getParent() : location;
    }

    SearchOptions search() {
        SearchOptions defaults = SearchOptions.DEFAULT;
        try {
            long chosenSeed = seed.isEmpty() ? defaults.seed() : Long.parseLong(seed);
            return new SearchOptions(
                    chosenSeed, timeLimit.isEmpty() ? defaults.timeLimit() : limit(), Cancellation.NEVER);
        } catch (NumberFormatException e) {
            throw new UsageException("the seed must be a whole number");
        }
    }

    private Duration limit() {
        if (!timeLimit.matches("\\d+(\\.\\d+)?") || Double.parseDouble(timeLimit) == 0) {
            throw new UsageException("the time limit must be a number of seconds above 0");
        }
        return SearchOptions.seconds(Double.parseDouble(timeLimit));
    }

    Request request(List<IFile> files) {
        Map<String, Path> inputs = new TreeMap<>();
        data.forEach((name, file) -> inputs.put(name, folder().resolve(file).normalize()));
        Request request = new Request(
                        Request.Stage.RUN,
                        files.stream().map(file -> file.getLocation().toPath()).toList())
                .withParameters(parameters)
                .withData(inputs)
                .withSearch(search());
        request = design.isEmpty() ? request : request.withDesign(design);
        request = study.isEmpty() ? request : request.withStudy(study);
        request = mapper.isEmpty() ? request : request.withMapper(mapper);
        boolean isRelativeFile = architecture.matches("[^/].*\\.weft(:.*)?");
        return architecture.isEmpty()
                ? request
                : request.withArchitecture(isRelativeFile ? folder() + "/" + architecture : architecture);
    }

    /** How this departs from the designs' text, in words; empty if it does not. */
    String variation() {
        List<String> parts = new ArrayList<>();
        parameters.forEach((name, value) -> parts.add(name + " = " + value));
        data.forEach((name, file) -> parts.add(name + " from " + file));
        if (!architecture.isEmpty()) {
            parts.add("on " + architecture);
        }
        if (search().seed() != SearchOptions.DEFAULT.seed()) {
            parts.add("seed " + seed);
        }
        if (!search().timeLimit().equals(SearchOptions.DEFAULT.timeLimit())) {
            parts.add("time limit " + timeLimit + " s");
        }
        if (!mapper.isEmpty()) {
            parts.add(mapper + " mapper");
        }
        return String.join(", ", parts);
    }
}
