package dev.weft.cli;

import dev.weft.engine.Request;
import dev.weft.engine.UsageException;
import dev.weft.engine.image.Gallery;
import dev.weft.engine.image.Panel;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Wording;
import dev.weft.report.Illustrated;
import dev.weft.report.Picture;
import dev.weft.report.Sheet;
import dev.weft.report.Svg;
import dev.weft.report.graph.Dot;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.wave.Vcd;
import dev.weft.report.wave.Waveform;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft export}. */
@Command(
        name = "export",
        description = "Write pictures, graphs, waveforms or images into the folder of --out.",
        sortOptions = false)
final class ExportCommand extends FlowCommand {
    private static final long USUAL_CYCLES = 100_000;

    @Parameters(paramLabel = "PATH", description = "A .weft file, a folder of them, or a graph.")
    Path path;

    @Option(
            names = "--format",
            paramLabel = "F",
            required = true,
            description = "svg for the pictures, dot for the kernel graphs, vcd for the simulation,"
                    + " or png for its images.")
    String format;

    @Option(names = "--slot", paramLabel = "N", description = "For svg: draw only the hardware, in this time slot.")
    Integer slot;

    @Option(
            names = "--cycles",
            paramLabel = "N",
            description = "For vcd: the most cycles to write (default: " + USUAL_CYCLES + ").")
    Long cycles;

    @Option(names = "--simulate", description = "Run the designs first, so that pictures show loads and other results.")
    boolean simulates;

    private List<Path> written = List.of();

    private enum Format {
        SVG,
        DOT,
        VCD,
        PNG;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private Format format() {
        return Stream.of(Format.values())
                .filter(known -> known.name().equalsIgnoreCase(format))
                .findFirst()
                .orElseThrow(() -> new UsageException("--format: there is no format " + Wording.quote(format)
                        + Wording.hint(
                                format,
                                Stream.of(Format.values()).map(Format::toString).toList())));
    }

    @Override
    Request request() {
        Format chosen = format();
        if (outputFolder == null) {
            throw new UsageException("say where the files go, with --out DIR");
        }
        if (slot != null && (chosen != Format.SVG || slot < 0)) {
            throw new UsageException("--slot goes with --format svg, and counts from 0");
        }
        if (cycles != null && (chosen != Format.VCD || cycles < 1)) {
            throw new UsageException("--cycles goes with --format vcd, and must be above 0");
        }
        boolean needsRun = chosen == Format.VCD || chosen == Format.PNG;
        return new Request(simulates || needsRun ? Request.Stage.RUN : Request.Stage.MAP, List.of(path));
    }

    @Override
    void write(Outcome outcome, OutputFolder folder) throws IOException {
        written = folder.written();
        for (DesignResult result : outcome.results()) {
            int before = written.size();
            if (format() == Format.VCD) {
                waveform(result, folder);
            } else if (format() == Format.PNG) {
                images(result, folder);
            } else {
                for (Sheet sheet : Illustrated.sheetsOf(result)) {
                    sheet(result, sheet, folder);
                }
            }
            if (written.size() == before) {
                folder.report(Diagnostic.warning(
                        result.location(),
                        Wording.quote(result.design()) + " has nothing to export as " + format()
                                + (slot == null ? "" : " in slot " + slot + "; slots count from 0 to II - 1")));
            }
        }
    }

    private void sheet(DesignResult result, Sheet sheet, OutputFolder folder) throws IOException {
        if (format() == Format.DOT) {
            for (NodeGraph graph : sheet.graph().stream().toList()) {
                folder.write(result, sheet.id() + ".dot", out -> out.write(Dot.of(graph)));
            }
            return;
        }
        for (Picture picture : sheet.pictures()) {
            String name = sheet.id() + "-" + picture.id();
            if (slot == null) {
                folder.write(result, name + ".svg", out -> out.write(Svg.of(picture.scene(), picture.title())));
            } else if (picture.role() == Picture.Role.HARDWARE && slot < sheet.slots()) {
                folder.write(
                        result,
                        name + "-slot" + slot + ".svg",
                        out -> out.write(Svg.of(picture.scene(slot), picture.title())));
            }
        }
    }

    private static void images(DesignResult result, OutputFolder folder) throws IOException {
        int number = 0;
        for (Gallery.Row row : result.gallery().rows()) {
            for (Panel panel : row.panels()) {
                String name = "image" + ++number + "-" + panel.title().split("[^\\p{L}\\p{N}_]", 2)[0];
                folder.write(result, name + ".png", panel.whole().png());
            }
        }
    }

    private void waveform(DesignResult result, OutputFolder folder) throws IOException {
        long limit = cycles == null ? USUAL_CYCLES : cycles;
        for (Waveform waveform :
                Illustrated.of(result).flatMap(Illustrated::waveform).stream().toList()) {
            folder.write(result, "trace.vcd", out -> {
                if (!Vcd.write(waveform, result.design(), limit, out, Cancellation.NEVER) && cycles == null) {
                    folder.report(Diagnostic.warning(
                            result.location(), "the waveform ends after " + limit + " cycles; --cycles asks for more"));
                }
            });
        }
    }

    @Override
    void summarize(Outcome outcome, PrintWriter out) {
        written.forEach(out::println);
    }
}
