package dev.weft.family.pipeline.words;

import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.family.pipeline.code.Phase;
import java.util.List;
import java.util.stream.Stream;

/** Puts the family's words together. */
public final class PipelineVocabulary {
    private PipelineVocabulary() {}

    public static Vocabulary assemble() {
        PartKind architecture = PartKind.of("architecture", "Stages that streams join.")
                .withForms(PartKind.Form.PORTS, PartKind.Form.STATE, PartKind.Form.CONNECTIONS)
                .withCode(Phase.BEFORE.word(), Phase.AFTER.word())
                .withParts(
                        Kinds.STAGE,
                        Kinds.WINDOW,
                        Kinds.MEMORY,
                        Kinds.LINE_BUFFER,
                        Kinds.CLOCK,
                        Kinds.HOST,
                        Kinds.LINK,
                        Kinds.COUNTER,
                        CostWords.TECHNOLOGY);
        PartKind design = PartKind.of(
                        "design",
                        "A run of a pipeline.",
                        ResultWords.FRAMES,
                        ResultWords.COMPILED,
                        ResultWords.MAX_CYCLES,
                        ResultWords.TRACE_FROM,
                        ResultWords.TRACE_CYCLES)
                .withParts(Kinds.COUNTER, Kinds.COMPARE, CostWords.TECHNOLOGY);
        return new Vocabulary(
                architecture,
                design,
                Stream.of(StageWords.parts(), StreamWords.parts(), ResultWords.parts(), CostWords.parts())
                        .flatMap(List::stream)
                        .toList(),
                List.of(),
                Stream.concat(ResultWords.METRICS.stream(), CostWords.METRICS.stream())
                        .toList(),
                List.of(new Vocabulary.Word("written", "The pipeline is as it is written.")));
    }
}
