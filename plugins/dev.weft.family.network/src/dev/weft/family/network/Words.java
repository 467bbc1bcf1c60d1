package dev.weft.family.network;

import dev.weft.engine.grid.Topology;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Collects the family's vocabulary from its facets. */
public final class Words {
    private final List<PartKind> kinds = new ArrayList<>();
    private final List<Metric> metrics = new ArrayList<>();
    private final List<Vocabulary.Word> mappers = new ArrayList<>();
    private final Body architecture = new Body();
    private final Body tile = new Body();
    private final Body design = new Body();

    /** What may stand in one of the bodies that all facets share. */
    public final class Body {
        private final List<SettingKey<?>> settings = new ArrayList<>();
        private final List<String> parts = new ArrayList<>();

        public Body settings(SettingKey<?>... keys) {
            settings.addAll(List.of(keys));
            return this;
        }

        public Body parts(PartKind... added) {
            for (PartKind kind : added) {
                parts.add(kind.name());
            }
            innerParts(added);
            return this;
        }

        private PartKind kind(String name, String help, PartKind.Form... forms) {
            return new PartKind(name, help, List.copyOf(settings), List.copyOf(parts), Set.of(forms), List.of());
        }
    }

    public Body architecture() {
        return architecture;
    }

    public Body tile() {
        return tile;
    }

    public Body design() {
        return design;
    }

    /** Kinds that stand only in a facet's own parts. */
    public void innerParts(PartKind... added) {
        kinds.addAll(List.of(added));
    }

    public void metrics(Metric... added) {
        metrics.addAll(List.of(added));
    }

    /** The first of all is the default. */
    public void mappers(Vocabulary.Word... added) {
        mappers.addAll(List.of(added));
    }

    Vocabulary build() {
        architecture.parts(tile.kind(NetworkVocabulary.TILE, "What stands at a site of the grid, beside its router."));
        return new Vocabulary(
                architecture.kind("architecture", "Routers on a grid.", PartKind.Form.GRID, PartKind.Form.LINKS),
                design.kind("design", "What happens on the network."),
                List.copyOf(kinds),
                Topology.words(),
                List.copyOf(metrics),
                List.copyOf(mappers));
    }
}
