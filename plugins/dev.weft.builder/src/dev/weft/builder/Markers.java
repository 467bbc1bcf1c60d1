package dev.weft.builder;

import dev.weft.model.source.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;

/**
 * Keeps the workspace's markers equal to the union of all builds' remarks. So a fault that many builds meet is marked
 * once, and stays until the last of them no longer meets it.
 */
public final class Markers {
    /** The type of every marker that the builder makes. */
    public static final String PROBLEM = "dev.weft.builder.problem";
    /** The subtype that sums up a design's run. */
    public static final String RESULT = "dev.weft.builder.result";

    /** The subtype of that for a design which was over the time budget. */
    public static final String NOT_SIMULATED = "dev.weft.builder.notSimulated";
    /** The attribute of such a marker that names the design. */
    public static final String DESIGN = "design";

    /** The workspace refuses a marker's text of over 65,535 bytes. */
    private static final int MAX_MESSAGE_LENGTH = 10_000;

    private record Mark(IResource file, String type, Map<String, Object> attributes) {}

    private Markers() {}

    static void update() throws CoreException {
        Set<Mark> wanted = new LinkedHashSet<>();
        BuilderPlugin.get().state().records().forEach((source, built) -> collect(source, built.remarks(), wanted));
        for (IFile source : BuilderPlugin.get().results().files()) {
            if (WeftNature.isOn(source.getProject())) {
                collect(source, BuilderPlugin.get().results().currentRemarks(source), wanted);
            }
        }
        for (IMarker marker :
                ResourcesPlugin.getWorkspace().getRoot().findMarkers(PROBLEM, true, IResource.DEPTH_INFINITE)) {
            if (!wanted.remove(new Mark(marker.getResource(), marker.getType(), marker.getAttributes()))) {
                marker.delete();
            }
        }
        for (Mark mark : wanted) {
            mark.file().createMarker(mark.type(), mark.attributes());
        }
    }

    private static void collect(IFile source, List<Remark> remarks, Set<Mark> marks) {
        if (!source.exists() || source.getLocation() == null) {
            return;
        }
        Set<IFile> faulty = new HashSet<>();
        for (Remark remark : remarks) {
            Optional<IFile> target = remark.file().equals(source.getLocation().toOSString())
                    ? Optional.of(source)
                    : inWorkspace(remark.file(), source);
            if (target.isEmpty()) {
                String message = remark.file() + ":" + remark.span().line() + ": " + remark.message();
                marks.add(mark(source, remark.anchor(), remark, message));
                continue;
            }
            IFile file = target.get();
            marks.add(mark(file, remark.span(), remark, remark.message()));
            if (remark.severity() == IMarker.SEVERITY_ERROR && !file.equals(source) && faulty.add(file)) {
                String message = "cannot be built: " + Wording.quote(file.getName()) + " has an error on line "
                        + remark.span().line();
                marks.add(mark(source, remark.anchor(), remark, message));
            }
        }
    }

    /** Projects may overlap on disk; the built file's own comes first. */
    private static Optional<IFile> inWorkspace(String file, IFile source) {
        IPath path = IPath.fromOSString(file);
        if (!path.isAbsolute()) {
            return Optional.empty();
        }
        return Arrays.stream(source.getWorkspace()
                        .getRoot()
                        .findFilesForLocationURI(path.toFile().toURI()))
                .filter(IFile::exists)
                .min(Comparator.comparing(found -> !found.getProject().equals(source.getProject())));
    }

    private static Mark mark(IFile file, Span span, Remark remark, String message) {
        int severity = remark.severity();
        Map<String, Object> attributes = new HashMap<>();
        attributes.put(IMarker.SEVERITY, severity);
        attributes.put(IMarker.MESSAGE, message.substring(0, Math.min(message.length(), MAX_MESSAGE_LENGTH)));
        attributes.put(IMarker.LINE_NUMBER, span.line());
        if (span.start() < span.end()) {
            attributes.put(IMarker.CHAR_START, span.start());
            attributes.put(IMarker.CHAR_END, span.end());
        }
        if (!remark.notSimulated().isEmpty()) {
            attributes.put(DESIGN, remark.notSimulated());
            return new Mark(file, NOT_SIMULATED, attributes);
        }
        return new Mark(file, severity == IMarker.SEVERITY_INFO ? RESULT : PROBLEM, attributes);
    }
}
