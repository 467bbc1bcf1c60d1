package dev.weft.family.array.picture;

import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.simulate.Replay;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Wording;
import dev.weft.report.Picture;
import dev.weft.report.Playback;
import dev.weft.report.Sheet;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Scene;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The three pictures of a mapped loop. */
public final class LoopSheet implements Sheet {
    private final MappedLoop loop;
    private final int number;
    private final Optional<Replay> replay;
    private Occupancy occupancy;
    private Looks looks;

    /** Loops are numbered from 1, in the order of the source. */
    public LoopSheet(MappedLoop loop, int number, Optional<Replay> replay) {
        this.loop = loop;
        this.number = number;
        this.replay = replay;
    }

    @Override
    public String id() {
        return "loop" + number;
    }

    @Override
    public String title() {
        return "Loop " + number + ", line " + loop.graph().location().line();
    }

    @Override
    public String caption() {
        return "II " + loop.ii() + (loop.isOptimal() ? " (optimal), " : ", ")
                + Wording.count(loop.graph().size(), "operation") + ". "
                + loop.search().bound();
    }

    @Override
    public List<Picture> pictures() {
        return List.of(
                picture("graph", "Kernel graph", Picture.Role.KERNEL),
                picture("fabric", "Fabric", Picture.Role.HARDWARE),
                picture("schedule", "Schedule", Picture.Role.SCHEDULE));
    }

    private Picture picture(String id, String title, Picture.Role role) {
        return new Picture(id, title, role, slot -> draw(role, slot, Optional.empty()));
    }

    Scene draw(Picture.Role role, OptionalInt slot, Optional<Instant> instant) {
        return switch (role) {
            case KERNEL -> new KernelPicture(loop, looks(), instant).draw();
            case HARDWARE -> new FabricPicture(loop, occupancy(), looks(), slot, instant).draw();
            case SCHEDULE -> new SchedulePicture(loop, occupancy(), looks(), slot, instant).draw();
        };
    }

    @Override
    public int slots() {
        return loop.ii();
    }

    @Override
    public Optional<NodeGraph> graph() {
        return Optional.of(new KernelPicture(loop, looks(), Optional.empty()).graph());
    }

    @Override
    public Optional<Playback> record(Cancellation cancellation) {
        return replay.flatMap(simulation -> Recording.of(this, loop, simulation, cancellation));
    }

    private synchronized Occupancy occupancy() {
        if (occupancy == null) {
            occupancy = new Occupancy(loop);
        }
        return occupancy;
    }

    private synchronized Looks looks() {
        if (looks == null) {
            looks = new Looks(loop);
        }
        return looks;
    }
}
