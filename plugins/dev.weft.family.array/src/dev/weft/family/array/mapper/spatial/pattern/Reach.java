package dev.weft.family.array.mapper.spatial.pattern;

import dev.weft.engine.grid.Link;
import dev.weft.engine.grid.Topology;
import dev.weft.family.array.fabric.Fabric;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The links that every cell of an endless grid has.
 *
 * @param line the longest link along a row or column; all shorter ones are there too
 */
public record Reach(int line, boolean diagonal) {
    public static final Reach MESH = new Reach(1, false);

    private static final List<Topology> LINES = List.of(Topology.MESH, Topology.ONE_HOP, Topology.TWO_HOP);

    /** The most that a fabric has everywhere; empty if that is less than a mesh. */
    public static Optional<Reach> of(Fabric fabric) {
        Set<Link> links = new HashSet<>(fabric.links());
        Predicate<Topology> has = topology -> links.containsAll(topology.links(fabric.rows(), fabric.cols()));
        int line = (int) LINES.stream().takeWhile(has).count();
        return line == 0 ? Optional.empty() : Optional.of(new Reach(line, has.test(Topology.DIAGONAL)).on(fabric));
    }

    /** Empty for a word that names no links between cells a fixed way apart. */
    static Optional<Reach> named(String word) {
        return word.equals(wordFor(Topology.DIAGONAL))
                ? Optional.of(new Reach(1, true))
                : LINES.stream()
                        .filter(topology -> wordFor(topology).equals(word))
                        .map(topology -> new Reach(LINES.indexOf(topology) + 1, false))
                        .findFirst();
    }

    /** Without the links that are too long for the fabric's grid. */
    public Reach on(Fabric fabric) {
        int longest = Math.max(1, Math.max(fabric.rows(), fabric.cols()) - 1);
        return new Reach(Math.min(line, longest), diagonal && fabric.rows() > 1 && fabric.cols() > 1);
    }

    Reach with(Reach other) {
        return new Reach(Math.max(line, other.line), diagonal || other.diagonal);
    }

    /** The fewest links that lead so far. */
    public int hops(int down, int right) {
        int rows = Math.abs(down);
        int cols = Math.abs(right);
        if (line == 1) {
            return diagonal ? Math.max(rows, cols) : rows + cols;
        }
        int fewest = Integer.MAX_VALUE;
        for (int slanted = diagonal ? Math.min(rows, cols) : 0; slanted >= 0; slanted--) {
            fewest =
                    Math.min(fewest, slanted + (rows - slanted + line - 1) / line + (cols - slanted + line - 1) / line);
        }
        return fewest;
    }

    /** The other cells that so many links reach, row by row. */
    public List<Offset> within(int hops) {
        return Offset.square(hops * line).stream()
                .filter(offset -> hops(offset.row(), offset.col()) <= hops)
                .toList();
    }

    /** As they follow {@code links}. */
    public List<String> words() {
        List<String> words = new ArrayList<>();
        if (line > 1 || !diagonal) {
            words.add(wordFor(LINES.get(line - 1)));
        }
        if (diagonal) {
            words.add(wordFor(Topology.DIAGONAL));
        }
        return words;
    }

    private static String wordFor(Topology topology) {
        return topology.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return String.join(", ", words());
    }
}
