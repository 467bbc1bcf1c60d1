package dev.weft.formats.morpher;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A use of a module.
 *
 * @param use what names and places it
 * @param module the definition of its type
 */
record Instance(String name, String type, JsonValue use, JsonValue module) {
    static final List<String> SOCKET_LISTS = List.of("SOCKETS", "ISOCKETS", "TSOCKETS");

    static Instance of(String name, String type, JsonValue use, JsonValue modules) {
        if (!modules.has(type)) {
            throw use.fault("there is no module " + Excerpts.quote(type)
                    + Wording.didYouMean(type, modules.members().keySet()));
        }
        return new Instance(name, type, use, modules.required(type));
    }

    /** The instances of a {@code SUBMODS} object, which lists them by type. Old files give only their names. */
    static List<Instance> listedIn(JsonValue byType, JsonValue modules) {
        List<Instance> instances = new ArrayList<>();
        byType.members().forEach((type, uses) -> {
            for (JsonValue use : uses.elements()) {
                JsonValue name = use.content() instanceof String ? use : use.required("name");
                instances.add(of(name.text(), type, use, modules));
            }
        });
        return instances;
    }

    /** The names in some of the module's lists, such as {@code INPUTS}. */
    Stream<String> ports(List<String> lists) {
        return lists.stream()
                .flatMap(list -> module.optional(list).elements().stream())
                .map(JsonValue::text);
    }
}
