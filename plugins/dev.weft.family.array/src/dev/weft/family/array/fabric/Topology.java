package dev.weft.family.array.fabric;

import java.util.ArrayList;
import java.util.List;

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

    public String help() {
        return help;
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
}
