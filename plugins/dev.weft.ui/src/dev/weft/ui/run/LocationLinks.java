package dev.weft.ui.run;

import dev.weft.engine.UsageException;
import dev.weft.model.source.Location;
import dev.weft.ui.Editors;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.debug.ui.console.IConsole;
import org.eclipse.debug.ui.console.IConsoleLineTracker;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IRegion;
import org.eclipse.ui.console.IHyperlink;

/** Makes a link of the {@code file:line:column} that starts a diagnostic in a simulation's console. */
public final class LocationLinks implements IConsoleLineTracker {
    private static final Pattern PLACE = Pattern.compile("(.+?):(\\d{1,9}):(\\d{1,9})(?=: (?:error|warning): )");

    private record Link(Location place) implements IHyperlink {
        @Override
        public void linkActivated() {
            Editors.reveal(Editors.activePage(), place);
        }

        @Override
        public void linkEntered() {
            // The console changes the pointer itself.
        }

        @Override
        public void linkExited() {
            // As above.
        }
    }

    private IConsole console;

    @Override
    public void init(IConsole tracked) {
        console = tracked;
    }

    @Override
    public void lineAppended(IRegion line) {
        try {
            Matcher place = PLACE.matcher(console.getDocument().get(line.getOffset(), line.getLength()));
            if (place.lookingAt() && console.getProcess() instanceof RunProcess process) {
                Path file = process.settings().folder().resolve(place.group(1));
                if (Files.isRegularFile(file)) {
                    Location location = new Location(
                            file.toString(), Integer.parseInt(place.group(2)), Integer.parseInt(place.group(3)));
                    console.addLink(new Link(location), line.getOffset(), place.end());
                }
            }
        } catch (BadLocationException | InvalidPathException | UsageException e) {
            // The console has been cleared or the file has gone, so there is nothing to link.
        }
    }

    @Override
    public void dispose() {
        // It holds nothing but the console, which is on its way out.
    }
}
