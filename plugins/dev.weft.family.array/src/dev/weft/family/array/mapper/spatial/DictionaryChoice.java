package dev.weft.family.array.mapper.spatial;

import dev.weft.family.array.mapper.spatial.pattern.Dictionary;
import dev.weft.family.array.mapper.spatial.pattern.GeneratedDictionary;
import dev.weft.family.array.mapper.spatial.pattern.Netlist;
import dev.weft.family.array.mapper.spatial.pattern.Observations;
import dev.weft.family.array.mapper.spatial.pattern.Reach;
import java.util.List;
import java.util.Optional;

/**
 * The dictionary that a design asks for.
 *
 * @param trained empty for a generated one
 * @param passgates the most that a generated arrangement needs, if the design says
 * @param leavesOut whether a trained one forgets what it has learnt from the graph that is being mapped
 */
public record DictionaryChoice(
        Patterns patterns, Optional<Observations> trained, Optional<Integer> passgates, boolean leavesOut) {
    private static final int LONGEST_EDGE = 3;

    /** What a level of the search places. */
    public enum Patterns {
        GROUPS,
        EDGES,
        NONE
    }

    /** Those to try in turn, until one gives a layout. Only a design that names none has more than one. */
    List<Dictionary> dictionaries(Reach reach, Netlist netlist) {
        if (patterns == Patterns.NONE) {
            return List.of(Dictionary.NONE);
        }
        String own = leavesOut ? netlist.fingerprint() : "";
        List<Dictionary> whole = trained.map(seen ->
                        List.of(seen.dictionary(source -> !source.fingerprint().equals(own))))
                .or(() -> passgates.map(most -> List.of(new GeneratedDictionary(reach, most))))
                .orElseGet(() -> List.of(
                        new GeneratedDictionary(reach, 0),
                        new GeneratedDictionary(reach, 1),
                        new GeneratedDictionary(reach, 2),
                        new GeneratedDictionary(reach, LONGEST_EDGE).edgesOnly()));
        return patterns == Patterns.EDGES
                ? whole.stream().map(Dictionary::edgesOnly).toList()
                : whole;
    }

    /** What would give a search more to try. */
    String wider() {
        String simpler = patterns == Patterns.GROUPS ? "set `patterns = edges`" : "set `patterns = none`";
        if (patterns == Patterns.NONE) {
            return "enlarge the array";
        }
        return (trained.isEmpty() && passgates.isPresent() ? "raise `pattern_passgates`, " : "") + simpler
                + ", or enlarge the array";
    }
}
