package dev.weft.family.pipeline.netlist;

import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The names by which a setting may choose some of a pipeline. */
public final class Names {
    private final Set<String> parts = new TreeSet<>();
    private final Set<String> labels = new TreeSet<>();

    public Names(Netlist netlist) {
        for (Node node : netlist.nodes()) {
            parts.addAll(of(node.name()));
            node.ports().forEach(port -> labels.add(port.name()));
            node.code().ifPresent(code -> {
                labels.addAll(code.labels());
                code.slots().forEach(slot -> labels.add(slot.name()));
            });
        }
        netlist.banks().forEach(bank -> parts.addAll(of(bank.name())));
        netlist.host().slots().forEach(slot -> labels.add(slot.name()));
    }

    /** A name without its indices stands for all that have it. */
    public static List<String> of(String indexed) {
        return List.of(indexed, stem(indexed));
    }

    /** Without its indices, as {@code pe} for {@code pe[3]}. */
    public static String stem(String name) {
        int bracket = name.indexOf('[');
        return bracket < 0 ? name : name.substring(0, bracket);
    }

    public List<String> parts(List<Value.Word> words) {
        return known(words, parts, "stage, memory or streamed data ");
    }

    public List<String> labels(List<Value.Word> words) {
        return known(words, labels, "label or variable ");
    }

    public List<String> partsOrLabels(List<Value.Word> words) {
        Set<String> both = new TreeSet<>(parts);
        both.addAll(labels);
        return known(words, both, "stage, memory, label or variable ");
    }

    private static List<String> known(List<Value.Word> words, Set<String> known, String kind) {
        for (Value.Word word : words) {
            if (!known.contains(word.name())) {
                throw new ModelException(
                        word.location(),
                        "there is no " + kind + Wording.quote(word) + Wording.hint(word.name(), known));
            }
        }
        return words.stream().map(Value.Word::name).toList();
    }
}
