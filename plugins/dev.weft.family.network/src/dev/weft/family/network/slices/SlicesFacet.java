package dev.weft.family.network.slices;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.network.Facet;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.sliced.SlicedNetwork;
import dev.weft.interconnect.sliced.Slicing;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Optional;

/** The settings that cut links into slices, and let those steal from one another. */
public final class SlicesFacet implements Facet {
    static final SettingKey<Integer> SLICES = NetworkVocabulary.integer(
            "slices", 1, Slicing.MAX_SLICES, 1, "The narrow networks among which `width` and `vcs` are divided.");
    static final SettingKey<Boolean> STEAL_BANDWIDTH =
            flag("steal_bandwidth", "Whether a slice may send more flits on the idle wires of others.");
    static final SettingKey<Boolean> STEAL_BUFFERS =
            flag("steal_buffers", "Whether a packet may pass a blocked one in the empty buffer of another slice.");

    private static final SettingKey<Boolean> STEAL_WITHOUT_ROOM = flag(
            "steal_without_room", "Whether a packet may steal a buffer without room for all of it there and beyond.");
    private static final Metric STOLEN_WIRES =
            Metric.of("stolen_wires", "The times that a flit left a router on the wires of another slice.");
    private static final Metric STOLEN_BUFFERS =
            Metric.of("stolen_buffers", "The times that a packet took the buffer of another slice.");

    private static SettingKey<Boolean> flag(String name, String help) {
        return SettingKey.withDefault(name, SettingType.bool(), false, help);
    }

    @Override
    public void declare(Words words) {
        words.architecture().settings(SLICES, STEAL_BANDWIDTH, STEAL_BUFFERS, STEAL_WITHOUT_ROOM);
        words.metrics(STOLEN_WIRES, STOLEN_BUFFERS);
    }

    @Override
    public void validate(Component architecture) {
        Settings settings = architecture.settings();
        for (SettingKey<Boolean> key : List.of(STEAL_BANDWIDTH, STEAL_BUFFERS)) {
            if (settings.get(key) && settings.locate(SLICES).isEmpty()) {
                throw new ModelException(
                        settings.locate(key).orElseThrow(), "there is no other slice to steal from; set `slices`");
            }
        }
    }

    @Override
    public Optional<Network.Routers> routers(Network network) {
        Settings settings = network.architecture().settings();
        if (settings.get(SLICES) == 1) {
            return Optional.empty();
        }
        Slicing slicing = new Slicing(settings.get(SLICES), settings.get(STEAL_BANDWIDTH), borrowing(settings));
        return Optional.of(SlicedRouters.checked(network, slicing));
    }

    private static Slicing.Borrowing borrowing(Settings settings) {
        if (!settings.get(STEAL_BUFFERS)) {
            return Slicing.Borrowing.NONE;
        }
        return settings.get(STEAL_WITHOUT_ROOM) ? Slicing.Borrowing.ANY : Slicing.Borrowing.FITTING;
    }

    @Override
    public void report(Interconnect interconnect, Findings findings) {
        if (interconnect instanceof SlicedNetwork sliced) {
            findings.put(STOLEN_WIRES, sliced.stolenWires());
            findings.put(STOLEN_BUFFERS, sliced.stolenBuffers());
        }
    }
}
