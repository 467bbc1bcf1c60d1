package dev.weft.family.network.modules;

/** One write to a signal. It names the value; the contents stay at the writer's tile or in the storage. */
final class Update {
    private final Port driver;
    private final OutputQueue writer;
    private final Runnable accepted;
    private int readers;
    private int fullSinks;

    /** The writer runs {@code accepted} when it hears that every sink has room for the value. */
    Update(Port driver, OutputQueue writer, Runnable accepted) {
        this.driver = driver;
        this.writer = writer;
        this.accepted = accepted;
    }

    Port driver() {
        return driver;
    }

    OutputQueue writer() {
        return writer;
    }

    Runnable accepted() {
        return accepted;
    }

    /** Changes and gives the number of sinks that may still read it. */
    int addReaders(int more) {
        readers += more;
        return readers;
    }

    /** Changes and gives the number of sinks whose FIFO has no room for it. */
    int addFullSinks(int more) {
        fullSinks += more;
        return fullSinks;
    }

    @Override
    public String toString() {
        return driver.toString();
    }
}
