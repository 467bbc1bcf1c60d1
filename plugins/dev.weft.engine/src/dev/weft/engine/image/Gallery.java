package dev.weft.engine.image;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The images of a run, to be shown side by side. It draws nothing until it is asked to.
 *
 * @param references what the outputs that are wrong should be
 * @param comparisons those that the design declares
 */
public record Gallery(
        Map<String, Tensor> inputs,
        Map<String, Tensor> outputs,
        Map<String, Tensor> references,
        List<Comparison> comparisons) {
    /** Of inputs, of outputs and of comparisons. */
    private static final int MOST = 4;

    /** Images that belong together. */
    public record Row(String title, List<Panel> panels) {}

    /** Empty unless an output is an image. It reads all pixels, so it is not for a UI's thread. */
    public List<Row> rows() {
        List<Comparison> declared = comparisons.stream()
                .filter(comparison -> Layout.of(comparison.result().type()).isPresent())
                .limit(MOST)
                .toList();
        List<String> compared = declared.stream()
                .map(Comparison::terms)
                .flatMap(terms -> Stream.concat(Stream.of(terms.result(), terms.truth()), terms.mask().stream()))
                .toList();
        List<String> results = images(outputs, compared);
        List<Row> rows = new ArrayList<>();
        references.keySet().stream()
                .filter(name -> Layout.of(outputs.get(name).type()).isPresent())
                .limit(MOST)
                .forEach(name -> rows.add(new Row(
                        name + " against the reference",
                        Panel.of(between("hardware", outputs.get(name), "reference", references.get(name), true)))));
        List<String> sources = results.isEmpty() && declared.isEmpty() ? List.of() : images(inputs, compared);
        List<Panel> panels = new ArrayList<>();
        sources.forEach(name -> panels.add(Panel.of(name, inputs.get(name))));
        results.forEach(name -> panels.add(Panel.of(name, outputs.get(name))));
        if (declared.isEmpty() && !sources.isEmpty()) {
            Tensor input = inputs.get(sources.get(0));
            Tensor output = outputs.get(results.get(0));
            if (input.type().shape().equals(output.type().shape())) {
                Panel difference = Panel.difference(between("output", output, "input", input, false));
                String title = "difference of " + results.get(0) + " and " + sources.get(0);
                panels.add(new Panel(title, difference.caption(), difference.drawing()));
            }
        }
        if (!panels.isEmpty()) {
            rows.add(new Row(results.isEmpty() ? "Inputs" : "Inputs and outputs", panels));
        }
        declared.forEach(comparison ->
                rows.add(new Row("Comparison " + comparison.terms().name(), Panel.of(comparison))));
        return rows;
    }

    private static Comparison between(String name, Tensor one, String otherName, Tensor other, boolean mustBeEqual) {
        OptionalDouble threshold = mustBeEqual ? OptionalDouble.of(0) : OptionalDouble.empty();
        return new Comparison(Comparison.Terms.plain("", name, otherName, threshold), one, other, Optional.empty());
    }

    private List<String> images(Map<String, Tensor> data, List<String> shownElsewhere) {
        return data.keySet().stream()
                .filter(name ->
                        !shownElsewhere.contains(name) && isImage(data.get(name).type()))
                .limit(MOST)
                .toList();
    }

    /** Whatever has the shape of an image among the inputs is one too, such as its gradients. */
    public boolean isImage(DataType type) {
        return Layout.looksLikeImage(type)
                || inputs.values().stream()
                        .map(Tensor::type)
                        .anyMatch(input ->
                                Layout.looksLikeImage(input) && input.shape().equals(type.shape()));
    }
}
