package dev.weft.family.network.slices;

import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.sliced.SlicedNetwork;
import dev.weft.interconnect.sliced.Slicing;
import dev.weft.interconnect.wormhole.Gate;
import dev.weft.interconnect.wormhole.RouterDesign;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Optional;

/** The sliced routers of an architecture. */
record SlicedRouters(Network network, Slicing slicing) implements Network.Routers {
    /** Throws a {@link ModelException} unless the slices divide the architecture's routers evenly. */
    static SlicedRouters checked(Network network, Slicing slicing) {
        int slices = slicing.slices();
        RouterDesign design = network.design();
        requireDivided(network, NetworkVocabulary.WIDTH, slices);
        requireDivided(network, NetworkVocabulary.VCS, slices);
        int shares = slicing.shares(design.classes());
        if (shares % slices != 0 || shares % design.classes() != 0) {
            throw new ModelException(
                    network.placeOf(SlicesFacet.SLICES),
                    slices + " slices cannot be dealt evenly to " + design.classes()
                            + " classes; make one number a multiple of the other");
        }
        if (design.vcs() / shares < network.routing().lanes()) {
            throw new ModelException(
                    network.placeOf(SlicesFacet.SLICES),
                    "on a torus each slice needs 2 virtual channels, but `vcs` is " + design.vcs() + "; make it "
                            + 2 * slices + ", or route with `up_down`");
        }
        if (slicing.borrowing() != Slicing.Borrowing.NONE && design.vcs() != slices) {
            throw new ModelException(
                    network.placeOf(SlicesFacet.STEAL_BUFFERS),
                    "buffers are stolen only where a slice has one virtual channel, but each has "
                            + design.vcs() / slices);
        }
        return new SlicedRouters(network, slicing);
    }

    private static void requireDivided(Network network, SettingKey<Integer> key, int slices) {
        int value = network.architecture().settings().get(key);
        if (value % slices != 0) {
            throw new ModelException(
                    network.placeOf(SlicesFacet.SLICES),
                    Wording.quote(key.name()) + " must be a multiple of the " + slices + " slices, but is " + value);
        }
    }

    @Override
    public Interconnect build(Optional<Gate> gate) {
        // A redirected packet may turn back, which is safe only while its old and new classes share no buffer.
        if (gate.isPresent() && slicing.borrowing() != Slicing.Borrowing.NONE) {
            throw new ModelException(
                    network.placeOf(SlicesFacet.STEAL_BUFFERS),
                    "routers with a directory cannot steal buffers, since requests could then block replies");
        }
        return new SlicedNetwork(network.graph(), network.routing(), network.design(), slicing, gate);
    }

    @Override
    public int flitBits() {
        return network.architecture().settings().get(NetworkVocabulary.WIDTH) / slicing.slices();
    }

    @Override
    public String describe() {
        RouterDesign design = network.design();
        return slicing.slices() + " slices of " + Wording.count(flitBits(), "bit") + stealing() + ", each with "
                + Wording.count(design.vcs() / slicing.slices(), "virtual channel") + " of "
                + Wording.count(design.depth(), "flit") + ", "
                + Wording.count(design.pipeline().hop(), "cycle") + " a hop";
    }

    private String stealing() {
        if (slicing.borrowing() == Slicing.Borrowing.NONE) {
            return slicing.stealsBandwidth() ? " that steal bandwidth" : "";
        }
        return slicing.stealsBandwidth() ? " that steal bandwidth and buffers" : " that steal buffers";
    }
}
