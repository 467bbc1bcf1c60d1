package dev.weft.family.dataflow.mesh;

import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import java.util.List;

/** A feed at work. */
final class Feeder implements Net.Driver {
    final Configuration.Terminal feed;
    final Net net;

    private final MeshRun run;
    private final Cursor cursor;
    private boolean isStopped;

    Feeder(MeshRun run, Configuration.Terminal feed) {
        this.run = run;
        this.feed = feed;
        cursor = new Cursor(feed.values(), run.data);
        net = new Net(run, this, List.of(feed.wire()), 0);
        pause(feed.start());
    }

    private void pause(long cycles) {
        if (cycles == 0) {
            resume();
        } else if (hasWork()) {
            run.machine.agenda().at(run.machine.now() + cycles, this::resume);
        }
    }

    void send() {
        net.send(run.fabric.word.wrap(cursor.read()), run.fabric.linkLatency);
        pause(feed.interval() == 1 ? 0 : feed.interval());
    }

    int left() {
        return isStopped ? 0 : cursor.left();
    }

    /** Returns the words that it has not sent. */
    int stop() {
        int left = left();
        isStopped = true;
        net.cut();
        return left;
    }

    @Override
    public String title() {
        return "the feed " + Wording.quote(feed.name());
    }

    @Override
    public Location location() {
        return feed.location();
    }

    @Override
    public void resume() {
        if (hasWork()) {
            run.wake(this);
        }
    }

    @Override
    public boolean hasWork() {
        return left() > 0;
    }

    @Override
    public List<Inlet> inlets() {
        return List.of();
    }
}
