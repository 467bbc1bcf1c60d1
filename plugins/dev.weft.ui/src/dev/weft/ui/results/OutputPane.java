package dev.weft.ui.results;

import dev.weft.builder.DesignReport;
import dev.weft.builder.Results;
import dev.weft.engine.image.Layout;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Wording;
import dev.weft.ui.UiUpdate;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** A run's images side by side, or its outputs one at a time. All are read in the background from the run's files. */
final class OutputPane extends Composite {
    /** Old values stay in sight for this long, so that a quick read does not flash a message. */
    private static final int PATIENCE_MILLIS = 150;

    /** Stands among the names of the outputs, none of which has a space. */
    private static final String ALL_IMAGES = "Images side by side";

    private final Combo choice;
    private final Button asImage;
    private final Composite pages;
    private final StackLayout stack = new StackLayout();
    private final OutputGrid grid;
    private final OutputImage image;
    private final ImageStrip strip;
    private final Label message;
    private final UiUpdate ui = new UiUpdate(this, this::showValues);

    private IFile file;
    private DesignReport report;
    private List<String> names = List.of();
    private String chosen = "";
    private DataType chosenType;
    private Job reader;

    OutputPane(Composite parent, Color background) {
        super(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(this);
        choice = Choices.inBar(this, "Output");
        asImage = new Button(choice.getParent(), SWT.CHECK);
        asImage.setText("Image");
        pages = new Composite(this, SWT.NONE);
        pages.setLayout(stack);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(pages);
        grid = new OutputGrid(pages);
        image = new OutputImage(pages);
        strip = new ImageStrip(pages);
        message = new Label(pages, SWT.WRAP | SWT.CENTER);
        List.of(grid, image, strip, message).forEach(page -> page.setBackground(background));
        choice.addListener(SWT.Selection, event -> read(names.get(choice.getSelectionIndex())));
        asImage.addListener(SWT.Selection, event -> showValues());
        addListener(SWT.Dispose, event -> stopReading());
    }

    /** The report must have an output. */
    void show(IFile source, DesignReport shown) {
        if (shown == report) {
            return;
        }
        // A design's images come first, until the user chooses something else.
        boolean keepsChoice = names.contains(ALL_IMAGES)
                && source.equals(file)
                && shown.design().equals(report.design());
        file = source;
        report = shown;
        Map<String, DataType> outputs = report.figures().outputs();
        names = Stream.concat(
                        Stream.of(ALL_IMAGES)
                                .filter(any -> report.figures().images().size() > 1),
                        outputs.keySet().stream())
                .toList();
        Choices.offer(
                choice,
                names.stream()
                        .map(name -> outputs.containsKey(name) ? name + ": " + outputs.get(name) : name)
                        .toList());
        int index = keepsChoice || !names.contains(ALL_IMAGES) ? Math.max(0, names.indexOf(chosen)) : 0;
        choice.select(index);
        read(names.get(index));
    }

    /** Reads in the background, and gives what is then to be done on the UI thread. */
    private interface Reading {
        Runnable read(IFile source, DesignReport run, Cancellation cancellation) throws IOException;
    }

    private void read(String name) {
        DataType type = report.figures().outputs().get(name);
        boolean canShow = type != null && Layout.of(type).isPresent();
        if (!name.equals(chosen) || !Objects.equals(type, chosenType)) {
            asImage.setSelection(type == null || Layout.looksLikeImage(type));
            say("");
        }
        asImage.setEnabled(canShow);
        chosen = name;
        chosenType = type;
        if (type == null) {
            start("the images", (source, run, cancellation) -> {
                List<ImageData> pixels = ImageStrip.read(source, run);
                return () -> strip.show(run.figures().images(), pixels);
            });
            return;
        }
        start(Wording.count(type.size(), "value"), (source, run, cancellation) -> {
            Tensor values = Results.output(source, run, name, cancellation);
            Optional<ImageData> pixels = canShow ? Optional.of(OutputImage.draw(values)) : Optional.empty();
            return () -> {
                grid.show(values);
                pixels.ifPresent(image::show);
            };
        });
    }

    private void start(String what, Reading reading) {
        stopReading();
        IFile source = file;
        DesignReport run = report;
        ICoreRunnable work = monitor -> {
            Job self = Job.getJobManager().currentJob();
            try {
                Runnable showing = reading.read(source, run, monitor::isCanceled);
                finish(self, () -> {
                    showing.run();
                    showValues();
                });
            } catch (IOException e) {
                finish(self, () -> say("The values cannot be read: " + Wording.reason(e) + ". Run the design again."));
            } catch (CancellationException e) {
                // Another output is wanted now.
            }
        };
        Job started = Job.createSystem("Reading " + chosen, work);
        reader = started;
        started.schedule();
        getDisplay().timerExec(PATIENCE_MILLIS, () -> {
            if (reader == started) {
                say("Reading " + what + "...");
            }
        });
    }

    private void finish(Job job, Runnable ending) {
        ui.later(() -> {
            if (reader == job) {
                reader = null;
                ending.run();
            }
        });
    }

    private void stopReading() {
        if (reader != null) {
            reader.cancel();
            reader = null;
        }
    }

    private void showValues() {
        if (reader == null) {
            raise(ALL_IMAGES.equals(chosen) ? strip : asImage.getSelection() ? image : grid);
        }
    }

    private void say(String words) {
        message.setText("\n" + words);
        raise(message);
    }

    private void raise(Control page) {
        stack.topControl = page;
        pages.layout();
    }
}
