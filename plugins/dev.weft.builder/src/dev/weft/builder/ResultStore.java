package dev.weft.builder;

import dev.weft.model.source.Diagnostic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.eclipse.core.resources.IFile;

/**
 * For each design, its latest run as written and its latest variation, whether a build or a launch made them. Reading
 * takes no lock, so the UI never waits.
 */
final class ResultStore {
    record Entry(DesignReport report, List<Remark> remarks) {}

    record Entries(List<Entry> designs) {}

    private static final Comparator<Entry> IN_TEXT_ORDER = Comparator.<Entry>comparingInt(
                    entry -> entry.report().location().line())
            .thenComparing(entry -> entry.report().variation());

    private final StateFile<Entries> store;
    private final Map<IFile, Entries> byFile;
    private final AtomicBoolean changed = new AtomicBoolean();

    ResultStore(StateFile<Entries> store) {
        this.store = store;
        byFile = new ConcurrentHashMap<>(store.read());
    }

    List<IFile> files() {
        return List.copyOf(byFile.keySet());
    }

    List<DesignReport> reports(IFile file) {
        return entries(file).stream().map(Entry::report).toList();
    }

    /** Whether all of a file's designs, as written, stand for what is on disk. */
    boolean isCurrent(IFile file) {
        return reports(file).stream().filter(DesignReport::isAsWritten).allMatch(DesignReport::isCurrent);
    }

    List<Remark> currentRemarks(IFile file) {
        return entries(file).stream()
                .filter(entry -> !entry.remarks().isEmpty() && entry.report().isCurrent())
                .flatMap(entry -> entry.remarks().stream())
                .toList();
    }

    /** What stands for the present files is replaced neither by a build that gives up nor by a launch of old text. */
    boolean hasBetterThan(IFile file, DesignReport report) {
        return report.isAsWritten()
                && (report.state() == DesignReport.State.NOT_SIMULATED || !report.isCurrent())
                && find(file, report.design(), true)
                        .filter(DesignReport::isCurrent)
                        .isPresent();
    }

    synchronized void put(IFile file, DesignReport report, List<Remark> remarks) {
        DesignReport compared = find(file, report.design(), report.isAsWritten())
                .or(() -> find(file, report.design(), true))
                .map(report::after)
                .orElse(report);
        List<Entry> designs = new ArrayList<>(entries(file));
        designs.removeIf(entry -> is(entry.report(), report.design(), report.isAsWritten()));
        designs.add(new Entry(compared, remarks));
        designs.sort(IN_TEXT_ORDER);
        set(file, designs);
    }

    /** After a build: drops the designs that the file no longer has, and the variations of an older text. */
    synchronized void retain(IFile file, List<String> designs) {
        set(
                file,
                entries(file).stream()
                        .filter(entry -> entry.report().isAsWritten()
                                ? designs.contains(entry.report().design())
                                : entry.report().isCurrent())
                        .toList());
    }

    /** After a build that could not even find the file's designs. */
    synchronized void failAll(IFile file, Map<String, String> stamps, List<Diagnostic> errors) {
        set(
                file,
                reports(file).stream()
                        .filter(DesignReport::isAsWritten)
                        .map(report -> new Entry(report.stoppedBy(errors, stamps), List.of()))
                        .toList());
    }

    /** Says whether there was anything to forget. */
    synchronized boolean forget(Predicate<IFile> unwanted) {
        List<IFile> files = files().stream().filter(unwanted).toList();
        files.forEach(file -> set(file, List.of()));
        return !files.isEmpty();
    }

    void save() {
        if (changed.getAndSet(false)) {
            store.write(byFile);
        }
    }

    private void set(IFile file, List<Entry> designs) {
        byFile.compute(file, (key, old) -> designs.isEmpty() ? null : new Entries(designs));
        changed.set(true);
        Results.changed(file);
    }

    private List<Entry> entries(IFile file) {
        return byFile.getOrDefault(file, new Entries(List.of())).designs();
    }

    private Optional<DesignReport> find(IFile file, String design, boolean asWritten) {
        return reports(file).stream()
                .filter(report -> is(report, design, asWritten))
                .findFirst();
    }

    private static boolean is(DesignReport report, String design, boolean asWritten) {
        return report.design().equals(design) && report.isAsWritten() == asWritten;
    }
}
