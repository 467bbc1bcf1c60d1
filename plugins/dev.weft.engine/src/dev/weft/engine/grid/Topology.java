package dev.weft.engine.grid;

import dev.weft.engine.family.Component;
import dev.weft.engine.vocabulary.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** The named ways of linking a grid. Each is a mesh and more. */
public enum Topology {
    MESH("Links to the four neighbours.", 1),
    TORUS("A mesh whose edges wrap around.", 1),
    DIAGONAL("A mesh plus the four diagonal neighbours.", 1),
    ONE_HOP("A mesh plus distance 2 along rows and columns.", 2),
    TWO_HOP("A mesh plus distances 2 and 3 along rows and columns.", 3);

    private final String help;
    private final int reach;

    Topology(String help, int reach) {
        this.help = help;
        this.reach = reach;
    }

    public List<Link> links(int rows, int cols) {
        List<Link> links = new ArrayList<>();
        for (int from = 0; from < rows * cols; from++) {
            for (int down = -reach; down <= reach; down++) {
                for (int right = -reach; right <= reach; right++) {
                    int row = wrapped(from / cols + down, rows);
                    int col = wrapped(from % cols + right, cols);
                    boolean inLine = down == 0 || right == 0 || this == DIAGONAL;
                    if (inLine && row >= 0 && row < rows && col >= 0 && col < cols && row * cols + col != from) {
                        links.add(new Link(from, row * cols + col));
                    }
                }
            }
        }
        return links;
    }

    private int wrapped(int index, int extent) {
        return this == TORUS ? Math.floorMod(index, extent) : index;
    }

    /** Each as the word that may follow {@code links}. */
    public static List<Vocabulary.Word> words() {
        return Arrays.stream(values())
                .map(topology -> new Vocabulary.Word(topology.name().toLowerCase(Locale.ROOT), topology.help))
                .toList();
    }

    /** All that a body's {@code links} give on a grid, each once, by source and then by target. */
    public static List<Link> linksOf(Component body, int rows, int cols) {
        Set<Link> links = new TreeSet<>(Comparator.comparingInt(Link::from).thenComparingInt(Link::to));
        body.topologies()
                .forEach(word ->
                        links.addAll(valueOf(word.toUpperCase(Locale.ROOT)).links(rows, cols)));
        links.addAll(body.links());
        return List.copyOf(links);
    }
}
