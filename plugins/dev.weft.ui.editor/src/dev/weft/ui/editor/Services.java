package dev.weft.ui.editor;

import dev.weft.builder.BuilderPlugin;
import dev.weft.dsl.ide.EditingServices;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.swt.custom.BusyIndicator;
import org.eclipse.swt.widgets.Display;

/** The language's editing services. They parse and take turns, so the UI thread never calls them itself. */
public final class Services {
    public static final String BUNDLE = "dev.weft.ui.editor";

    private static final long UNNOTICED_MILLIS = 40;

    private static final class Started {
        static final EditingServices INSTANCE =
                new EditingServices(BuilderPlugin.get().flow().extensions(), Documents::read);
    }

    private Services() {}

    public static EditingServices get() {
        return Started.INSTANCE;
    }

    /** Asks in the background. The future is given back when it is done, or before a user would notice the wait. */
    public static <T> CompletableFuture<T> ask(Function<EditingServices, T> question) {
        CompletableFuture<T> answer = CompletableFuture.supplyAsync(() -> question.apply(get()));
        answer.handle((value, failure) -> true)
                .completeOnTimeout(false, UNNOTICED_MILLIS, TimeUnit.MILLISECONDS)
                .join();
        return answer;
    }

    /** For the platform's calls that need an answer at once. The UI thread handles events while it waits. */
    public static <T> T await(Function<EditingServices, T> question) {
        if (Display.getCurrent() == null) {
            return question.apply(get());
        }
        CompletableFuture<T> answer = ask(question);
        BusyIndicator.showWhile(answer);
        return answer.join();
    }
}
