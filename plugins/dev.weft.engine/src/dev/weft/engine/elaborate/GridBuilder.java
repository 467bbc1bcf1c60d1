package dev.weft.engine.elaborate;

import dev.weft.engine.family.Component;
import dev.weft.engine.grid.Link;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.model.source.Location;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.Grid;
import dev.weft.model.syntax.Links;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.Region;
import dev.weft.model.syntax.Wildcard;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Lays out the {@code grid}, {@code at} and {@code links} of one body. */
final class GridBuilder {
    private static final int MAX_SIDE = 4096;
    private static final int MAX_SITES = 1 << 16;

    private final BiFunction<Bound, Expression, Component> parts;
    private int rows;
    private int cols;
    private Component[] sites;
    private Location location;
    private final Set<String> topologies = new LinkedHashSet<>();
    private final Set<Link> links = new LinkedHashSet<>();

    /** The function finds the part that an expression names. */
    GridBuilder(BiFunction<Bound, Expression, Component> parts) {
        this.parts = parts;
    }

    void grid(Grid grid, Bound bound) {
        List<Expression> extents = grid.getExtents();
        if (extents.size() != 2) {
            throw Sources.error(grid, "a grid has rows and columns, as in `grid 4, 4 of P;`");
        }
        rows = bound.integer(extents.get(0), 1, MAX_SIDE, "a grid's rows");
        cols = bound.integer(extents.get(1), 1, MAX_SIDE, "a grid's columns");
        if (rows * cols > MAX_SITES) {
            throw Sources.error(
                    grid,
                    "a grid has at most " + MAX_SITES + " sites, but " + rows + " by " + cols + " is " + rows * cols);
        }
        Component part = parts.apply(bound, grid.getPart());
        sites = new Component[rows * cols];
        Arrays.fill(sites, part);
        location = Sources.locate(grid);
    }

    void region(Region region, Bound bound) {
        List<Expression> selectors = coordinates(region.getSelectors(), region);
        Component part = parts.apply(bound, region.getPart());
        int[] selectedCols = select(selectors.get(1), cols, "a column", bound);
        for (int row : select(selectors.get(0), rows, "a row", bound)) {
            for (int col : selectedCols) {
                sites[row * cols + col] = part;
            }
        }
    }

    private static int[] select(Expression selector, int extent, String subject, Bound bound) {
        if (selector instanceof Wildcard) {
            return IntStream.range(0, extent).toArray();
        }
        Value value = bound.evaluate(selector);
        return (value instanceof Value.Items list ? list.elements() : List.of(value))
                .stream()
                        .mapToInt(index -> Values.integerIn(index, 0, extent - 1, subject, selector))
                        .toArray();
    }

    void links(Links member, Bound bound, List<String> known) {
        if (member.getTarget().isEmpty()) {
            SettingType<List<String>> type = SettingType.word(
                            known,
                            "a topology, such as " + Wording.quote(known.isEmpty() ? "0, 0 -> 0, 1" : known.get(0)))
                    .list();
            member.getSource()
                    .forEach(word -> topologies.addAll(type.reader().read(bound.evaluate(word), "`links`", word)));
            return;
        }
        int from = site(coordinates(member.getSource(), member), bound);
        int to = site(coordinates(member.getTarget(), member), bound);
        if (from == to) {
            throw Sources.error(member, "a link joins two different sites");
        }
        links.add(new Link(from, to));
        if (member.isTwoWay()) {
            links.add(new Link(to, from));
        }
    }

    private int site(List<Expression> coordinates, Bound bound) {
        return bound.integer(coordinates.get(0), 0, rows - 1, "a row") * cols
                + bound.integer(coordinates.get(1), 0, cols - 1, "a column");
    }

    private List<Expression> coordinates(List<Expression> given, Member place) {
        if (sites == null) {
            throw Sources.error(place, "there is no `grid` for this to refer to");
        }
        if (given.size() != 2) {
            throw Sources.error(place, "a site is a row and a column");
        }
        return given;
    }

    Optional<Component.Layout> layout() {
        return Optional.ofNullable(sites).map(filled -> new Component.Layout(rows, cols, List.of(filled), location));
    }

    List<String> topologies() {
        return List.copyOf(topologies);
    }

    List<Link> links() {
        return List.copyOf(links);
    }
}
