package dev.weft.dsl.ide.mapping;

import dev.weft.engine.placement.Advice;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Placements;
import dev.weft.engine.placement.Position;
import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns gestures into the pins that they mean. */
final class Intents {
    private final MappedText mapped;
    private final Placements placements;

    private Intents(MappedText mapped) {
        this.mapped = mapped;
        placements = mapped.placements()
                .orElseThrow(() -> new Refusal(mapped.firstError()
                        .map(error -> "the text has an error: " + error.message())
                        .orElse("there is no mapping to edit")));
    }

    /** One or more, the most promising first. */
    static List<Intent> of(MappedText mapped, Gesture gesture) {
        List<Intent> intents = new ArrayList<>(new Intents(mapped).choices(gesture));
        intents.sort(Comparator.comparing(intent -> intent.advice().kind()));
        if (!intents.get(0).advice().isLegal()) {
            // The last asks least, so its reason is the one that no change of time would cure.
            return List.of(intents.get(intents.size() - 1));
        }
        return intents;
    }

    private List<Intent> choices(Gesture gesture) {
        if (gesture instanceof Gesture.Place place) {
            return List.of(pinning(Map.of(alone(place.operation()).name(), place.position())));
        } else if (gesture instanceof Gesture.Move move) {
            return move(alone(move.operation()), move.site().withoutTime());
        } else if (gesture instanceof Gesture.Swap swap) {
            return swap(alone(swap.first()), alone(swap.second()));
        } else if (gesture instanceof Gesture.Pin pin) {
            Placed operation = find(pin.operation());
            return List.of(certain(Map.of(operation.name(), atPinnedTime(operation.position(), operation)), Set.of()));
        } else if (gesture instanceof Gesture.Unpin unpin) {
            return List.of(certain(Map.of(), Set.of(alone(unpin.operation()).name())));
        }
        if (gesture instanceof Gesture.UnpinAll) {
            return List.of(certain(
                    Map.of(), placements.operations().stream().map(Placed::name).collect(Collectors.toSet())));
        }
        Map<String, Position> all = new LinkedHashMap<>();
        placements.operations().stream()
                .filter(operation -> !sharesItsPin(operation))
                .forEach(operation -> all.put(operation.name(), operation.position()));
        return List.of(certain(all, Set.of()));
    }

    private List<Intent> move(Placed operation, Position site) {
        return Stream.of(atPinnedTime(site, operation), site)
                .distinct()
                .map(position -> pinning(Map.of(operation.name(), position)))
                .toList();
    }

    /** Pinned times stay, or else change places too, which frees the slots for each other, or else go. */
    private List<Intent> swap(Placed first, Placed second) {
        if (first.equals(second)) {
            throw new Refusal("an operation cannot be swapped with itself");
        }
        Position forFirst = second.position().withoutTime();
        Position forSecond = first.position().withoutTime();
        return Stream.of(
                        List.of(atPinnedTime(forFirst, first), atPinnedTime(forSecond, second)),
                        List.of(atPinnedTime(forFirst, second), atPinnedTime(forSecond, first)),
                        List.of(forFirst, forSecond))
                .distinct()
                .map(positions -> {
                    Map<String, Position> pins = new LinkedHashMap<>();
                    pins.put(first.name(), positions.get(0));
                    pins.put(second.name(), positions.get(1));
                    return pinning(pins);
                })
                .toList();
    }

    private static Position atPinnedTime(Position site, Placed operation) {
        return new Position(
                site.site(), operation.pin().map(pin -> pin.position().time()).orElse(OptionalInt.empty()));
    }

    private Intent pinning(Map<String, Position> pins) {
        Map<String, Position> all = placements.withCompanions(pins);
        all.keySet().forEach(this::alone);
        return new Intent(all, Set.of(), placements.advise(all));
    }

    /** The present mapping obeys it, so there is nothing to ask. */
    private static Intent certain(Map<String, Position> pins, Set<String> released) {
        return new Intent(pins, released, Advice.FINE);
    }

    private Placed find(String name) {
        return mapped.operation(name).orElseThrow(() -> new Refusal("there is no operation " + Wording.quote(name)));
    }

    /** An operation whose pin can change without moving others. */
    private Placed alone(String name) {
        Placed operation = find(name);
        if (sharesItsPin(operation)) {
            throw new Refusal(Wording.quote(name) + " is pinned in a `for`, on line "
                    + operation.pin().orElseThrow().location().line() + "; change that in the text");
        }
        return operation;
    }

    private boolean sharesItsPin(Placed operation) {
        Optional<Location> pin = operation.pin().map(Placed.Pinned::location);
        return pin.isPresent()
                && placements.operations().stream()
                                .filter(other ->
                                        other.pin().map(Placed.Pinned::location).equals(pin))
                                .count()
                        > 1;
    }
}
