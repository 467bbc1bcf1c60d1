package dev.weft.builder;

import dev.weft.model.source.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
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

    /** The workspace refuses a marker's text of over 65,535 bytes. */
    private static final int MAX_MESSAGE_LENGTH = 10_000;

    private record Mark(IResource file, String type, Map<String, Object> attributes) {}

    private Markers() {}

    static void show(Map<IFile, BuildRecord> records) throws CoreException {
        Set<Mark> wanted = new LinkedHashSet<>();
        records.forEach((source, built) -> collect(source, built, wanted));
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

    private static void collect(IFile source, BuildRecord built, Set<Mark> marks) {
        if (!source.exists()) {
            return;
        }
        Set<IFile> faulty = new HashSet<>();
        for (Remark remark : built.remarks()) {
            int severity = remark.severity();
            Optional<IFile> target =
                    remark.file().equals(built.location()) ? Optional.of(source) : inWorkspace(remark.file(), source);
            if (target.isEmpty()) {
                String message = remark.file() + ":" + remark.span().line() + ": " + remark.message();
                marks.add(mark(source, remark.anchor(), severity, message));
                continue;
            }
            IFile file = target.get();
            marks.add(mark(file, remark.span(), severity, remark.message()));
            if (severity == IMarker.SEVERITY_ERROR && !file.equals(source) && faulty.add(file)) {
                String message = "cannot be built: " + Wording.quote(file.getName()) + " has an error on line "
                        + remark.span().line();
                marks.add(mark(source, remark.anchor(), severity, message));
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

    private static Mark mark(IFile file, Span span, int severity, String message) {
        Map<String, Object> attributes = new HashMap<>();
        attributes.put(IMarker.SEVERITY, severity);
        attributes.put(IMarker.MESSAGE, message.substring(0, Math.min(message.length(), MAX_MESSAGE_LENGTH)));
        attributes.put(IMarker.LINE_NUMBER, span.line());
        if (span.start() < span.end()) {
            attributes.put(IMarker.CHAR_START, span.start());
            attributes.put(IMarker.CHAR_END, span.end());
        }
        return new Mark(file, severity == IMarker.SEVERITY_INFO ? RESULT : PROBLEM, attributes);
    }
}
