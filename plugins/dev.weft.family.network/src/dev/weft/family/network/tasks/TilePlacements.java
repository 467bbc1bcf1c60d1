package dev.weft.family.network.tasks;

import dev.weft.engine.placement.Advice;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Placements;
import dev.weft.engine.placement.Position;
import dev.weft.family.network.tasks.place.Problem;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A floorplan as editors see it. A task moves with its whole core, and changes places with the core that is there. */
record TilePlacements(Floorplan plan, List<Placed> operations) implements Placements {
    TilePlacements(Floorplan plan) {
        this(
                plan,
                plan.roster().all().stream()
                        .map(entry -> new Placed(
                                entry.name(),
                                entry.kind(),
                                plan.positionOf(entry.core()),
                                entry.node().location(),
                                Optional.ofNullable(plan.roster().pins().get(entry.name()))))
                        .toList());
    }

    @Override
    public List<Position> sites() {
        return List.copyOf(plan.roster().sites().keySet());
    }

    @Override
    public Map<String, Position> withCompanions(Map<String, Position> pins) {
        Roster roster = plan.roster();
        Map<Integer, Position> moves = new HashMap<>();
        pins.forEach((name, position) -> moves.putIfAbsent(roster.named(name).core(), position));
        Map<String, Position> all = new LinkedHashMap<>(pins);
        pins.forEach((name, position) -> {
            Roster.Entry moved = roster.named(name);
            occupant(position, moved.application())
                    .filter(other -> !moves.containsKey(other.core()))
                    .ifPresent(other -> {
                        moves.put(other.core(), plan.positionOf(moved.core()));
                        all.put(other.name(), plan.positionOf(moved.core()));
                    });
        });
        roster.pins().keySet().stream()
                .filter(name -> moves.containsKey(roster.named(name).core()))
                .forEach(name ->
                        all.putIfAbsent(name, moves.get(roster.named(name).core())));
        return all;
    }

    /** The task to stand for a tile's core: one that has a pin, or else one of the application in sight. */
    private Optional<Roster.Entry> occupant(Position tile, int application) {
        int site = plan.roster().sites().getOrDefault(tile, Problem.NONE);
        return plan.roster().all().stream()
                .filter(entry -> plan.sites()[entry.core()] == site)
                .min(Comparator.<Roster.Entry, Boolean>comparing(
                                entry -> !plan.roster().pins().containsKey(entry.name()))
                        .thenComparing(entry -> entry.application() != application));
    }

    @Override
    public Advice advise(Map<String, Position> pins) {
        Roster roster = plan.roster();
        Map<String, Position> all = new LinkedHashMap<>();
        roster.pins().forEach((name, pin) -> all.put(name, pin.position()));
        all.keySet().removeAll(pins.keySet());
        all.putAll(pins);
        Optional<String> conflict = roster.conflict(all);
        if (conflict.isPresent()) {
            return new Advice(Advice.Kind.ILLEGAL, conflict.get());
        }
        int[] sites = plan.sites().clone();
        pins.forEach((name, position) ->
                sites[roster.named(name).core()] = roster.sites().get(position));
        BigDecimal before = plan.cost();
        BigDecimal after = plan.cost(plan.sharing().graph(), sites);
        return after.compareTo(before) <= 0
                ? Advice.FINE
                : new Advice(
                        Advice.Kind.COSTLY,
                        "the cost rises from " + Floorplan.plain(before) + " to " + Floorplan.plain(after)
                                + " unless other cores move too");
    }
}
