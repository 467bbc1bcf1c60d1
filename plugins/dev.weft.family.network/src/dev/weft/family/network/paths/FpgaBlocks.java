package dev.weft.family.network.paths;

import dev.weft.engine.family.Component;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkVocabulary;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the tiles of a network take of an FPGA: the sum of figures that a synthesis of each block gave. */
final class FpgaBlocks {
    private static final List<Resource> RESOURCES = List.of(
            new Resource("registers", "flip-flops"),
            new Resource("luts", "look-up tables"),
            new Resource("brams", "block RAMs"));
    private static final String KIND = "fpga_block";

    private record Resource(SettingKey<Integer> setting, Metric metric) {
        Resource(String name, String meaning) {
            this(
                    NetworkVocabulary.integer(name, 0, Integer.MAX_VALUE, 0, "The " + meaning + " of one."),
                    Metric.of("fpga_" + name, "The " + meaning + " of all tiles, calibrated."));
        }
    }

    private FpgaBlocks() {}

    static void declare(Words words) {
        words.site()
                .parts(PartKind.of(
                        KIND,
                        "What a piece of a tile took in a synthesis for an FPGA.",
                        RESOURCES.stream().map(Resource::setting).toArray(SettingKey<?>[]::new)));
        RESOURCES.forEach(resource -> words.metrics(resource.metric()));
    }

    static void report(Network network, Findings findings) {
        List<Component> blocks = IntStream.range(0, network.graph().routers())
                .mapToObj(network::tileAt)
                .flatMap(Optional::stream)
                .flatMap(tile -> tile.parts().stream())
                .filter(part -> part.kind().equals(KIND))
                .toList();
        if (blocks.isEmpty()) {
            return;
        }
        for (Resource resource : RESOURCES) {
            findings.put(
                    resource.metric(),
                    blocks.stream()
                            .mapToLong(block -> block.settings().get(resource.setting()))
                            .sum());
        }
        findings.note("registers, LUTs and BRAMs are calibrated");
    }
}
