package dev.weft.ui.results;

import dev.weft.builder.DesignReport;
import dev.weft.builder.Results;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** A run's images side by side, in as many rows as make them largest. */
public final class ImageStrip extends Composite {
    private final List<Cell> cells = new ArrayList<>();

    private record Cell(Label title, OutputImage image, Point size) {}

    ImageStrip(Composite parent) {
        super(parent, SWT.NONE);
        addListener(SWT.Resize, event -> arrange());
    }

    public List<String> titles() {
        return cells.stream().map(cell -> cell.title().getText()).toList();
    }

    public ImageData pixels(int index) {
        return cells.get(index).image().pixels();
    }

    /** Not for the UI thread. */
    static List<ImageData> read(IFile source, DesignReport report) throws IOException {
        List<ImageData> images = new ArrayList<>();
        for (int index = 0; index < report.figures().images().size(); index++) {
            Path file =
                    Path.of(String.valueOf(Results.image(source, report, index).getLocation()));
            try (InputStream in = Files.newInputStream(file)) {
                images.add(new ImageData(in));
            } catch (SWTException e) {
                throw new IOException("an image has been changed", e);
            }
        }
        return images;
    }

    void show(List<DesignReport.Image> images, List<ImageData> pixels) {
        Arrays.stream(getChildren()).forEach(Control::dispose);
        cells.clear();
        for (int index = 0; index < images.size(); index++) {
            DesignReport.Image about = images.get(index);
            ImageData data = pixels.get(index);
            Cell cell =
                    new Cell(new Label(this, SWT.CENTER), new OutputImage(this), new Point(data.width, data.height));
            cell.title().setText(LegacyActionTools.escapeMnemonics(about.title()));
            cell.image().show(data);
            for (Control control : List.of(cell.title(), cell.image())) {
                control.setBackground(getBackground());
                control.setToolTipText(
                        LegacyActionTools.escapeMnemonics(about.row() + "\n" + about.title() + ": " + about.caption()));
            }
            cells.add(cell);
        }
        arrange();
    }

    private void arrange() {
        if (cells.isEmpty()) {
            return;
        }
        int heading = cells.get(0).title().computeSize(SWT.DEFAULT, SWT.DEFAULT).y;
        Point size = cells.get(0).size();
        int columns = IntStream.rangeClosed(1, cells.size())
                .boxed()
                .max(Comparator.comparingDouble(count ->
                        Math.min((double) room(count).x / size.x, (double) (room(count).y - heading) / size.y)))
                .orElseThrow();
        Point room = room(columns);
        for (int index = 0; index < cells.size(); index++) {
            int x = index % columns * room.x;
            int y = index / columns * room.y;
            cells.get(index).title().setBounds(x, y, room.x, heading);
            cells.get(index).image().setBounds(x, y + heading, room.x, Math.max(0, room.y - heading));
        }
    }

    private Point room(int columns) {
        Rectangle area = getClientArea();
        return new Point(area.width / columns, area.height / ((cells.size() - 1) / columns + 1));
    }
}
