package dev.weft.family.array.mapper.spatial.pattern;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Every arrangement whose edges need at most so many passgates together. It takes no training. */
public final class GeneratedDictionary implements Dictionary {
    /** A shape with more is allowed fewer passgates, since every state would have that many successors. */
    private static final int MOST_ARRANGEMENTS = 4000;

    private final Reach reach;
    private final int passgates;
    private final Map<Shape, List<Arrangement>> known = new HashMap<>();

    public GeneratedDictionary(Reach reach, int passgates) {
        this.reach = reach;
        this.passgates = passgates;
    }

    @Override
    public List<Arrangement> arrangements(Shape shape) {
        return known.computeIfAbsent(shape, this::generate);
    }

    private List<Arrangement> generate(Shape shape) {
        List<Arrangement> fitting = List.of();
        for (int allowed = 0; allowed <= passgates; allowed++) {
            List<Arrangement> found = new ArrayList<>();
            extend(shape, new ArrayList<>(List.of(Offset.NONE)), allowed, reach.within(allowed + 1), found);
            if (found.size() > MOST_ARRANGEMENTS) {
                break;
            }
            fitting = found;
        }
        return fitting;
    }

    private void extend(Shape shape, List<Offset> placed, int allowed, List<Offset> steps, List<Arrangement> found) {
        int node = placed.size();
        if (node == shape.size()) {
            found.add(new Arrangement(placed));
            return;
        }
        int anchor = 0;
        while (!shape.joins(anchor, node)) {
            anchor++;
        }
        for (Offset step : steps) {
            Offset place = placed.get(anchor).plus(step);
            int left = allowed;
            for (int other = 0; other < node; other++) {
                Offset apart = place.minus(placed.get(other));
                left -= shape.joins(other, node) ? reach.hops(apart.row(), apart.col()) - 1 : 0;
            }
            if (left >= 0 && found.size() <= MOST_ARRANGEMENTS && !placed.contains(place)) {
                placed.add(place);
                extend(shape, placed, left, steps, found);
                placed.remove(node);
            }
        }
    }
}
