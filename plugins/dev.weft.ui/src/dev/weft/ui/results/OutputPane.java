package dev.weft.ui.results;

import dev.weft.builder.DesignReport;
import dev.weft.builder.Results;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Wording;
import dev.weft.ui.UiUpdate;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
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

/** The outputs of a run, one at a time. Each is read in the background from the run's JSON document. */
final class OutputPane extends Composite {
    /** Old values stay in sight for this long, so that a quick read does not flash a message. */
    private static final int PATIENCE_MILLIS = 150;

    private final Combo choice;
    private final Button asImage;
    private final Composite pages;
    private final StackLayout stack = new StackLayout();
    private final OutputGrid grid;
    private final OutputImage image;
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
        message = new Label(pages, SWT.WRAP | SWT.CENTER);
        List.of(grid, image, message).forEach(page -> page.setBackground(background));
        choice.addListener(SWT.Selection, event -> read(names.get(choice.getSelectionIndex())));
        asImage.addListener(SWT.Selection, event -> showValues());
        addListener(SWT.Dispose, event -> stopReading());
    }

    /** The report must have an output. */
    void show(IFile source, DesignReport shown) {
        if (shown == report) {
            return;
        }
        file = source;
        report = shown;
        Map<String, DataType> outputs = report.figures().outputs();
        names = List.copyOf(outputs.keySet());
        Choices.offer(
                choice,
                names.stream().map(name -> name + ": " + outputs.get(name)).toList());
        int index = Math.max(0, names.indexOf(chosen));
        choice.select(index);
        read(names.get(index));
    }

    private void read(String name) {
        DataType type = report.figures().outputs().get(name);
        if (!name.equals(chosen) || !type.equals(chosenType)) {
            asImage.setSelection(Picture.suits(type));
            say("");
        }
        asImage.setEnabled(Picture.canShow(type));
        chosen = name;
        chosenType = type;
        stopReading();
        IFile source = file;
        DesignReport run = report;
        ICoreRunnable work = monitor -> {
            Job self = Job.getJobManager().currentJob();
            try {
                Tensor values = Results.output(source, run, name, monitor::isCanceled);
                Optional<ImageData> pixels = Picture.canShow(type) ? Optional.of(Picture.of(values)) : Optional.empty();
                finish(self, () -> {
                    grid.show(values);
                    pixels.ifPresent(image::show);
                    showValues();
                });
            } catch (IOException e) {
                finish(self, () -> say("The values cannot be read: " + Wording.reason(e) + ". Run the design again."));
            } catch (CancellationException e) {
                // Another output is wanted now.
            }
        };
        Job started = Job.createSystem("Reading " + name, work);
        reader = started;
        started.schedule();
        getDisplay().timerExec(PATIENCE_MILLIS, () -> {
            if (reader == started) {
                say("Reading " + Wording.count(type.size(), "value") + "...");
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
            raise(asImage.getSelection() ? image : grid);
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
