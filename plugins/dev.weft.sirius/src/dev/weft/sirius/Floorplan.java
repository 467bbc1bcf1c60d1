package dev.weft.sirius;

import dev.weft.engine.placement.Position;
import dev.weft.engine.result.DesignResult;
import dev.weft.family.array.ArrayDetails;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Step;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A design's grid and links, by name. It is all that the viewpoint knows of the array family.
 *
 * @param sites row by row, named as in a pin
 * @param slots how many operations a site has room for, in all loops together
 */
public record Floorplan(Map<String, Part> sites, Map<String, Wire> links, int slots) {
    static final Floorplan EMPTY = new Floorplan(Map.of(), Map.of(), 0);

    /** What stands at a site. */
    public record Part(Position position, String type, String detail, boolean reachesMemory) {}

    /** A directed link between two sites, which may carry values of the mapping. */
    public record Wire(String from, String to, boolean isUsed) {
        public String name() {
            return from + ">" + to;
        }

        public String nameOfReverse() {
            return to + ">" + from;
        }
    }

    static Floorplan of(DesignResult result) {
        if (!(result.details().orElse(null) instanceof ArrayDetails array)) {
            return EMPTY;
        }
        Fabric fabric = array.fabric();
        Floorplan plan = new Floorplan(
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                array.loops().stream().mapToInt(MappedLoop::ii).sum());
        List<String> names = new ArrayList<>();
        for (int pe = 0; pe < fabric.size(); pe++) {
            Position position = Position.at(fabric.row(pe), fabric.col(pe));
            PeType type = fabric.pe(pe);
            boolean reachesMemory = type.supports("load") || type.supports("store");
            names.add(position.toString());
            plan.sites.put(
                    names.get(pe),
                    new Part(position, type.name(), Wording.count(type.registers(), "register"), reachesMemory));
        }
        Set<Integer> used = new HashSet<>();
        array.loops().stream()
                .flatMap(loop -> loop.mapping().routes().stream())
                .flatMap(route -> route.steps().stream())
                .filter(step -> step.kind() == Step.Kind.LINK)
                .forEach(step -> used.add(step.resource()));
        for (int i = 0; i < fabric.links().size(); i++) {
            Wire wire = new Wire(
                    names.get(fabric.links().get(i).from()),
                    names.get(fabric.links().get(i).to()),
                    used.contains(i));
            plan.links.put(wire.name(), wire);
        }
        return plan;
    }
}
