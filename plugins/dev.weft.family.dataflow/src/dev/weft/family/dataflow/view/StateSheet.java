package dev.weft.family.dataflow.view;

import dev.weft.family.dataflow.token.Watcher;
import dev.weft.model.source.Cancellation;
import dev.weft.report.Picture;
import dev.weft.report.Playback;
import dev.weft.report.Sheet;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * PEs at their places, which can be stepped through cycle by cycle in the colours of their states.
 *
 * @param run empty before the simulation
 * @param others further pictures, which stay as they are in a playback
 */
public record StateSheet(String caption, Floorplan plan, Optional<Run> run, List<Picture> others) implements Sheet {
    private static final String STATES = "states";

    /** @param again simulates the same on a new machine with the watcher, and closes the machine */
    public record Run(Profile profile, BiConsumer<Watcher, Cancellation> again) {}

    public StateSheet(String caption, Floorplan plan, Profile profile, BiConsumer<Watcher, Cancellation> again) {
        this(caption, plan, Optional.of(new Run(profile, again)), List.of());
    }

    @Override
    public String id() {
        return "pes";
    }

    @Override
    public String title() {
        return "PEs";
    }

    @Override
    public List<Picture> pictures() {
        List<Picture> pictures = new ArrayList<>(List.of(new Picture(
                STATES, "States", Picture.Role.HARDWARE, slot -> StateDrawing.ofRun(plan, run.map(Run::profile)))));
        pictures.addAll(others);
        return pictures;
    }

    @Override
    public int slots() {
        return 0;
    }

    @Override
    public Optional<NodeGraph> graph() {
        return Optional.empty();
    }

    @Override
    public Optional<Playback> record(Cancellation cancellation) {
        return run.map(
                done -> new Steps(plan, Recording.of(watcher -> done.again().accept(watcher, cancellation))));
    }

    private record Steps(Floorplan plan, Recording recording) implements Playback {
        @Override
        public int cycles() {
            return recording.cycles();
        }

        @Override
        public boolean isCut() {
            return recording.isCut();
        }

        @Override
        public Scene scene(Picture picture, int cycle) {
            return picture.id().equals(STATES) ? StateDrawing.ofCycle(plan, recording, cycle) : picture.scene();
        }
    }
}
