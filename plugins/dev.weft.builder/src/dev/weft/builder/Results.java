package dev.weft.builder;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.core.runtime.SafeRunner;

/** The latest results of all designs in the workspace, from builds and from launches. Any thread may call. */
public final class Results {
    /** It is called on the thread of the build or launch, and must not wait. */
    @FunctionalInterface
    public interface Listener {
        void changed(IFile file);

        /** A launch has ended a design. */
        default void launched(IFile file, DesignReport report) {}
    }

    private static final ListenerList<Listener> LISTENERS = new ListenerList<>();

    private Results() {}

    public static void addListener(Listener listener) {
        LISTENERS.add(listener);
    }

    public static void removeListener(Listener listener) {
        LISTENERS.remove(listener);
    }

    /** In the order of the text. They may be {@linkplain DesignReport#isCurrent out of date}. */
    public static List<DesignReport> of(IFile file) {
        return BuilderPlugin.get().results().reports(file);
    }

    /** The derived file with the command line's JSON document for this run. It exists if the design has a result. */
    public static IFile document(IFile file, DesignReport report) {
        return ResultFolder.document(file, report);
    }

    /** The derived PNG file of one of the run's {@linkplain DesignReport.Figures#images images}. */
    public static IFile image(IFile file, DesignReport report, int index) {
        return ResultFolder.image(file, report, index);
    }

    /** Reads an output from the run's document. A large one takes long, so this is not for the UI thread. */
    public static Tensor output(IFile file, DesignReport report, String name, Cancellation cancellation)
            throws IOException {
        DataType type = report.figures().outputs().get(name);
        Path path = Path.of(String.valueOf(document(file, report).getLocation()));
        try (JsonReader json = new JsonReader(Files.newBufferedReader(path))) {
            enter(json, "results");
            json.beginArray();
            enter(json, "outputs");
            enter(json, name);
            Tensor values = new Tensor(type);
            for (int i = 0; i < values.size(); i++) {
                cancellation.check();
                values.set(i, nextElement(json, type.element(), report));
            }
            return values;
        } catch (IllegalStateException | NumberFormatException | ModelException e) {
            cancellation.check();
            throw new IOException("the file has been changed", e);
        }
    }

    private static void enter(JsonReader json, String field) throws IOException {
        json.beginObject();
        while (!json.nextName().equals(field)) {
            json.skipValue();
        }
    }

    private static long nextElement(JsonReader json, ScalarType type, DesignReport report) throws IOException {
        while (json.peek() == JsonToken.END_ARRAY) {
            json.endArray();
        }
        while (json.peek() == JsonToken.BEGIN_ARRAY) {
            json.beginArray();
        }
        if (json.peek() == JsonToken.BOOLEAN) {
            return json.nextBoolean() ? 1 : 0;
        }
        String text = json.nextString();
        if (type.isFloat()) {
            return type.fromReal(type.bits() == Float.SIZE ? Float.parseFloat(text) : Double.parseDouble(text));
        }
        if (type.isFixed()) {
            return Numbers.encode(type, new BigDecimal(text), report::location);
        }
        return type.isSigned() ? Long.parseLong(text) : Long.parseUnsignedLong(text);
    }

    static void changed(IFile file) {
        LISTENERS.forEach(listener -> SafeRunner.run(() -> listener.changed(file)));
    }

    static void launched(IFile file, DesignReport report) {
        LISTENERS.forEach(listener -> SafeRunner.run(() -> listener.launched(file, report)));
    }
}
