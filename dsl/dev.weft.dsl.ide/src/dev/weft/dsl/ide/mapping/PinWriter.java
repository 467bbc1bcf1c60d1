package dev.weft.dsl.ide.mapping;

import dev.weft.dsl.ide.Edit;
import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.model.Meaning;
import dev.weft.dsl.ide.model.Parsed;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Position;
import dev.weft.model.syntax.Design;
import dev.weft.model.syntax.Place;
import dev.weft.model.syntax.WeftPackage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the least edits that give a design some pins and take others away. */
final class PinWriter {
    private final Parsed parsed;
    private final MappedText mapped;
    private final Intent intent;
    private final List<Edit> edits = new ArrayList<>();

    private PinWriter(Parsed parsed, MappedText mapped, Intent intent) {
        this.parsed = parsed;
        this.mapped = mapped;
        this.intent = intent;
    }

    /** In the order of the text. */
    static List<Edit> edits(Parsed parsed, MappedText mapped, Intent intent) {
        return new PinWriter(parsed, mapped, intent).edits();
    }

    private List<Edit> edits() {
        Map<String, Placed.Pinned> present = new HashMap<>();
        mapped.operations().forEach(operation -> operation.pin().ifPresent(pin -> present.put(operation.name(), pin)));
        List<String> added = new ArrayList<>();
        intent.pins().forEach((name, position) -> {
            if (!present.containsKey(name)) {
                added.add("place " + PinText.spell(name) + " at " + position + ";");
            } else if (!present.get(name).position().equals(position)) {
                change(present.get(name), position);
            }
        });
        if (!added.isEmpty()) {
            edits.addAll(new Insertion(parsed).ofPins(design(), added));
        }
        Set<Place> removed = intent.released().stream()
                .filter(present::containsKey)
                .map(name -> statement(present.get(name)))
                .collect(Collectors.toSet());
        edits.addAll(PinText.remove(parsed, removed));
        edits.sort(Comparator.comparingInt(edit -> edit.span().start()));
        return List.copyOf(edits);
    }

    private Design design() {
        return Meaning.contents(parsed.model(), Design.class).stream()
                .filter(design -> design.getName().equals(mapped.design().orElseThrow()))
                .findFirst()
                .orElseThrow();
    }

    private Place statement(Placed.Pinned pin) {
        return Meaning.enclosing(
                        parsed.objectAt(
                                mapped.spanOf(pin.location()).orElseThrow().start()),
                        Place.class)
                .orElseThrow();
    }

    /** Only the numbers that change are replaced, so an expression such as {@code size - 1} stays while it holds. */
    private void change(Placed.Pinned pin, Position wanted) {
        Place place = statement(pin);
        Position old = pin.position();
        List<Span> site = Parsed.spansOf(place, WeftPackage.Literals.PLACE__SITE);
        for (int axis = 0; axis < site.size(); axis++) {
            if (!old.site().get(axis).equals(wanted.site().get(axis))) {
                replace(site.get(axis), wanted.site().get(axis).toString());
            }
        }
        int siteEnd = site.get(site.size() - 1).end();
        if (old.time().isEmpty() && wanted.time().isPresent()) {
            replace(new Span(siteEnd, siteEnd), " time " + wanted.time().getAsInt());
        } else if (!old.time().equals(wanted.time())) {
            Span time = Parsed.spanOf(place, WeftPackage.Literals.PLACE__TIME);
            if (wanted.time().isPresent()) {
                replace(time, Integer.toString(wanted.time().getAsInt()));
            } else {
                replace(new Span(siteEnd, time.end()), "");
            }
        }
    }

    private void replace(Span span, String code) {
        edits.add(new Edit(parsed.file(), span, code + PinText.commentsIn(parsed, span)));
    }
}
