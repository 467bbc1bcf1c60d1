package dev.weft.ui.run;

import org.eclipse.core.runtime.ListenerList;
import org.eclipse.debug.core.IStreamListener;
import org.eclipse.debug.core.model.IStreamMonitor;

/** Text on its way to a console. A console that comes late reads the contents first, holding this object's lock. */
final class ConsoleStream implements IStreamMonitor {
    private final StringBuilder contents = new StringBuilder();
    private final ListenerList<IStreamListener> listeners = new ListenerList<>();

    synchronized void append(String text) {
        contents.append(text);
        listeners.forEach(listener -> listener.streamAppended(text, this));
    }

    @Override
    public synchronized String getContents() {
        return contents.toString();
    }

    @Override
    public void addListener(IStreamListener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeListener(IStreamListener listener) {
        listeners.remove(listener);
    }
}
