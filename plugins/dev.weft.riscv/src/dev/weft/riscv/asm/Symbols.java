package dev.weft.riscv.asm;

import dev.weft.riscv.machine.Image;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The symbols of one pass. One that is yet to be defined has its value from the pass before. */
final class Symbols {
    /** No name in a source has it, so it marks those that are made up here. */
    private static final String HIDDEN = " ";

    private final Map<String, Long> earlier;
    private final Map<String, Long> supplied;
    private final Map<String, Long> values = new HashMap<>();
    private final Set<String> labelled = new HashSet<>();
    private final Map<String, Integer> statedSizes = new HashMap<>();
    private final Map<String, Integer> numberedLabels = new HashMap<>();

    Symbols(Map<String, Long> earlier, Map<String, Long> supplied) {
        this.earlier = earlier;
        this.supplied = supplied;
    }

    Map<String, Long> values() {
        return values;
    }

    Optional<Long> find(String name) {
        return Optional.ofNullable(values.get(name))
                .or(() -> Optional.ofNullable(earlier.get(name)))
                .or(() -> Optional.ofNullable(supplied.get(name)));
    }

    Set<String> names() {
        Set<String> names = new TreeSet<>(earlier.keySet());
        names.addAll(supplied.keySet());
        names.removeIf(name -> name.contains(HIDDEN));
        return names;
    }

    /** False if the name is taken. */
    boolean label(String name, int address) {
        labelled.add(name);
        return values.putIfAbsent(name, (long) address) == null;
    }

    /** False if the name is a label's. Any other may be set again. */
    boolean set(String name, long value) {
        if (labelled.contains(name)) {
            return false;
        }
        values.put(name, value);
        return true;
    }

    void size(String name, int bytes) {
        statedSizes.put(name, bytes);
    }

    /** A label such as {@code 1:}, of which there may be many. */
    void numberedLabel(String digits, int address) {
        values.put(digits + HIDDEN + numberedLabels.merge(digits, 1, Integer::sum), (long) address);
    }

    Optional<Long> findNumbered(String digits, boolean forward) {
        return find(digits + HIDDEN + (numberedLabels.getOrDefault(digits, 0) + (forward ? 1 : 0)));
    }

    /** Keeps the distance of a {@code %pcrel_hi} for the {@code %pcrel_lo} that names its address. */
    void keepDistance(long address, long distance) {
        values.put(HIDDEN + address, distance);
    }

    Optional<Long> distanceAt(long address) {
        return find(HIDDEN + address);
    }

    Map<String, Image.Symbol> labels() {
        Map<String, Image.Symbol> labels = new HashMap<>();
        for (String name : labelled) {
            labels.put(name, new Image.Symbol(name, values.get(name).intValue(), statedSizes.getOrDefault(name, 0)));
        }
        return labels;
    }
}
