package dev.weft.builder;

import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.IPath;

/** Turns what a run of one file has found into remarks. */
final class Remarks {
    /** Text is searched, since a file that imports a broken one has no model. */
    private static final Pattern COMMENT_OR_STRING = Pattern.compile("//[^\n]*|(?s:/\\*.*?\\*/)|\"([^\"\n]*)\"");

    private final String source;
    private final Set<String> read;
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, Span> anchors = new HashMap<>();

    /** The files are those that the flow has read. */
    Remarks(Path source, Set<String> files) {
        this.source = source.toString();
        read = files;
    }

    List<Remark> of(List<Diagnostic> diagnostics) {
        return diagnostics.stream()
                .map(diagnostic -> at(
                        diagnostic.location(),
                        diagnostic.isError() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
                        diagnostic.message(),
                        ""))
                .toList();
    }

    /** The design's diagnostics, and its summary unless an error says it all. */
    List<Remark> of(DesignReport report) {
        List<Remark> all = new ArrayList<>(of(report.diagnostics()));
        if (report.state() != DesignReport.State.FAILED) {
            all.add(at(
                    report.location(),
                    IMarker.SEVERITY_INFO,
                    report.design() + ": " + report.summary(),
                    report.state() == DesignReport.State.NOT_SIMULATED ? report.design() : ""));
        }
        return all;
    }

    private Remark at(Location place, int severity, String message, String notSimulated) {
        Span span = Span.of(text(place.file()), place.line(), place.column(), place.length());
        Span anchor = place.file().equals(source) ? span : anchors.computeIfAbsent(place.file(), this::anchor);
        return new Remark(severity, message, place.file(), span, anchor, notSimulated);
    }

    private Span anchor(String target) {
        return pathTo(target, source, new HashSet<>()).orElseGet(() -> Span.of(text(source), 1, 1, 0));
    }

    /** The first string in a file that names the target, or a file through which the target is reached. */
    private Optional<Span> pathTo(String target, String file, Set<String> visited) {
        if (!visited.add(file)) {
            return Optional.empty();
        }
        IPath folder = IPath.fromOSString(file).removeLastSegments(1);
        Matcher token = COMMENT_OR_STRING.matcher(text(file));
        while (token.find()) {
            if (token.group(1) != null) {
                IPath path = IPath.fromOSString(token.group(1));
                String named = (path.isAbsolute() ? path : folder.append(path)).toOSString();
                if (named.equals(target)
                        || named.endsWith(WeftFiles.ENDING)
                                && pathTo(target, named, visited).isPresent()) {
                    return Optional.of(Span.between(text(file), token.start(), token.end()));
                }
            }
        }
        return Optional.empty();
    }

    /** Empty for an image, a library or a missing file, whose markers then have only a line. */
    private String text(String file) {
        return texts.computeIfAbsent(file, name -> {
            try {
                return read.contains(name) ? TextFiles.read(Path.of(name)) : "";
            } catch (IOException | ModelException e) {
                return "";
            }
        });
    }
}
