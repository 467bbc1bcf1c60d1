package dev.weft.family.array.mapper.spatial;

import dev.weft.family.array.mapper.spatial.pattern.Dictionary;
import dev.weft.family.array.mapper.spatial.pattern.GeneratedDictionary;
import dev.weft.family.array.mapper.spatial.pattern.Netlist;
import dev.weft.family.array.mapper.spatial.pattern.Observations;
import dev.weft.family.array.mapper.spatial.pattern.Reach;
import java.util.Optional;

/**
 * The dictionary that a design asks for.
 *
 * @param trained empty for a generated one
 * @param passgates the most that a generated arrangement needs
 * @param leavesOut whether a trained one forgets what it has learnt from the graph that is being mapped
 */
public record DictionaryChoice(Patterns patterns, Optional<Observations> trained, int passgates, boolean leavesOut) {
    /** What a level of the search places. */
    public enum Patterns {
        GROUPS,
        EDGES,
        NONE
    }

    Dictionary dictionary(Reach reach, Netlist netlist) {
        String own = leavesOut ? netlist.fingerprint() : "";
        Dictionary whole = trained.map(seen -> seen.dictionary(source -> !source.fingerprint().equals(own)))
                .orElseGet(() -> new GeneratedDictionary(reach, passgates));
        return switch (patterns) {
            case GROUPS -> whole;
            case EDGES -> whole.edgesOnly();
            case NONE -> Dictionary.NONE;
        };
    }

    /** What would give a search more to try. */
    String wider() {
        String simpler = patterns == Patterns.GROUPS ? "set `patterns = edges`" : "set `patterns = none`";
        if (patterns == Patterns.NONE) {
            return "enlarge the array";
        }
        return (trained.isEmpty() ? "raise `pattern_passgates`, " : "") + simpler + ", or enlarge the array";
    }
}
