package dev.weft.family.pipeline.netlist;

import dev.weft.engine.family.Component;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;

/** Settings that have no default. */
public final class Required {
    private Required() {}

    public static <T> T setting(Component part, SettingKey<T> key) {
        return part.settings()
                .find(key)
                .orElseThrow(() -> new ModelException(
                        part.location(),
                        "the " + part.kind() + " " + Wording.quote(part.name()) + " needs a "
                                + Wording.quote(key.name())));
    }
}
