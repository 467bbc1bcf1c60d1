package dev.weft.ui.diagram.canvas;

import dev.weft.report.Svg;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Scene;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Device;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;

/** The kinds of file that a scene can be saved as. */
public enum SceneFormat {
    SVG {
        @Override
        public Supplier<byte[]> prepare(Device device, Scene scene, String title) {
            return () -> Svg.of(scene, title).getBytes(StandardCharsets.UTF_8);
        }
    },
    PNG {
        @Override
        public Supplier<byte[]> prepare(Device device, Scene scene, String title) {
            ImageLoader loader = new ImageLoader();
            loader.data = new ImageData[] {pixels(device, scene)};
            return () -> {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                loader.save(bytes, SWT.IMAGE_PNG);
                return bytes.toByteArray();
            };
        }
    };

    private static final double PIXELS_TO_A_UNIT = 2;
    private static final double MOST_PIXELS = 16e6;

    /** Cairo's limit. */
    private static final double LONGEST_SIDE = 32_000;

    /** Does what needs the UI thread, and leaves the rest of making the file's contents to any thread. */
    public abstract Supplier<byte[]> prepare(Device device, Scene scene, String title);

    /** The one that a file's name asks for. */
    public static Optional<SceneFormat> of(Path file) {
        return Arrays.stream(values())
                .filter(format -> file.toString().toLowerCase(Locale.ROOT).endsWith(format.extension()))
                .findFirst();
    }

    public String extension() {
        return "." + name().toLowerCase(Locale.ROOT);
    }

    private static ImageData pixels(Device device, Scene scene) {
        Rect bounds = scene.bounds();
        double zoom = Math.min(
                Math.min(PIXELS_TO_A_UNIT, LONGEST_SIDE / Math.max(bounds.width(), bounds.height())),
                Math.sqrt(MOST_PIXELS / bounds.width() / bounds.height()));
        Faces faces = new Faces();
        Raster raster =
                new Raster(device, (int) Math.ceil(bounds.width() * zoom), (int) Math.ceil(bounds.height() * zoom));
        try {
            raster.draw(faces, new Viewport(zoom, new Point(bounds.x(), bounds.y())), painter -> scene.figures()
                    .forEach(painter::figure));
            return raster.pixels();
        } finally {
            raster.dispose();
            faces.dispose();
        }
    }
}
