package dev.weft.family.array;

import dev.weft.engine.family.TextSource;
import dev.weft.engine.family.Trainer;
import dev.weft.engine.result.DesignResult;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapper.spatial.pattern.DictionaryFile;
import dev.weft.family.array.mapper.spatial.pattern.Netlist;
import dev.weft.family.array.mapper.spatial.pattern.Observations;
import dev.weft.family.array.mapper.spatial.pattern.Offset;
import dev.weft.family.array.mapper.spatial.pattern.Reach;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Learns a dictionary of patterns for each kind of links from spatial mappings. */
final class DictionaryTrainer implements Trainer {
    @Override
    public String mapper() {
        return SpatialFacet.ANNEALING;
    }

    @Override
    public String ending() {
        return DictionaryFile.ENDING;
    }

    @Override
    public Map<String, String> train(List<DesignResult> results, Diagnostics diagnostics) {
        Map<Reach, Observations> learnt = new LinkedHashMap<>();
        for (DesignResult result : results) {
            for (MappedLoop loop : ((ArrayDetails) result.details().orElseThrow()).loops()) {
                Fabric fabric = loop.fabric();
                Optional<Reach> reach = Reach.of(fabric);
                if (reach.isEmpty() || !SpatialFacet.isSpatial(loop)) {
                    diagnostics.error(
                            result.location(),
                            "a dictionary is trained on spatial mappings with at least the links of a mesh, and "
                                    + Wording.quote(result.design()) + " gives none");
                    continue;
                }
                learnt.computeIfAbsent(reach.get(), Observations::new)
                        .learn(result.design(), new Netlist(loop.graph()), node -> {
                            int pe = loop.mapping().placements().get(node).pe();
                            return new Offset(fabric.row(pe), fabric.col(pe));
                        });
            }
        }
        Map<String, String> files = new LinkedHashMap<>();
        learnt.forEach((reach, seen) -> files.put(String.join("-", reach.words()), DictionaryFile.write(seen)));
        return files;
    }

    @Override
    public String inspect(TextSource.Text text) {
        return DictionaryFile.read(text).summary();
    }
}
