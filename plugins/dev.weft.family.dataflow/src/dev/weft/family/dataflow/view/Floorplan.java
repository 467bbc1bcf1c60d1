package dev.weft.family.dataflow.view;

import dev.weft.engine.grid.Link;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Sketch;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Where PEs stand, and what joins them.
 *
 * @param sites one for each PE, by its number
 * @param links by the numbers of PEs; two opposite ones are drawn as one line
 * @param underlay draws what else a style has, such as buses, behind the PEs; see {@link #box}
 * @param terminals ends of links that are no PEs, numbered after them; a word that moves to one is shown there
 */
public record Floorplan(List<Site> sites, List<Link> links, Consumer<Sketch> underlay, List<Site> terminals) {
    /** The scene's units from one PE to the next. */
    public static final double PITCH = 104;

    private static final double WIDTH = 68;
    private static final double HEIGHT = 52;
    private static final double TERMINAL_INSET = 13;

    /**
     * @param x in units of the distance between neighbours, with y pointing down; PEs less than 0.7 apart overlap
     * @param label what it does, for the picture that shows no single cycle; may be empty
     */
    public record Site(String name, double x, double y, String label) {}

    public Floorplan(List<Site> sites, List<Link> links) {
        this(sites, links, sketch -> {});
    }

    public Floorplan(List<Site> sites, List<Link> links, Consumer<Sketch> underlay) {
        this(sites, links, underlay, List.of());
    }

    /** Sites row by row, which are named as {@link #name} does. There is a label for each. */
    public static List<Site> grid(int cols, List<String> labels) {
        return IntStream.range(0, labels.size())
                .mapToObj(pe -> new Site(name(pe / cols, pe % cols), pe % cols, pe / cols, labels.get(pe)))
                .toList();
    }

    public static String name(int row, int col) {
        return "PE " + row + "," + col;
    }

    public static Point point(double x, double y) {
        return new Point(x * PITCH, y * PITCH);
    }

    /** That of a PE which stands there. */
    public static Rect box(double x, double y) {
        return new Rect(x * PITCH - WIDTH / 2, y * PITCH - HEIGHT / 2, WIDTH, HEIGHT);
    }

    boolean isTerminal(int end) {
        return end >= sites.size();
    }

    Site site(int end) {
        return isTerminal(end) ? terminals.get(end - sites.size()) : sites.get(end);
    }

    Rect box(int end) {
        Rect box = box(site(end).x(), site(end).y());
        return isTerminal(end) ? box.grown(-TERMINAL_INSET) : box;
    }
}
