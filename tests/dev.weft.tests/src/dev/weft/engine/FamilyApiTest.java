package dev.weft.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Findings;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.result.Verification;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.family.array.ArrayFamily;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A family that the grammar and the flow have never heard of: a chain of stages, each with a delay. */
class FamilyApiTest {
    private static final SettingKey<Double> DELAY =
            SettingKey.withDefault("delay", SettingType.quantity("ns"), 1.0, "Its delay.");
    private static final Metric LATENCY = Metric.in("ns", "latency_ns", "The sum of the delays.");
    private static final String SOURCE = """
            architecture Chain(n = 3) is chain {
              stage Slow { in x: u8; out y: u8[n]; var last: u8; delay = 0.002 us; body { last = x; } }
              for i in 0..<n {
                stage s[i] extends Slow { if i == 0 { delay = 500 ps; } }
                if i > 0 { connect s[i - 1].y -> s[i].x; }
              }
            }
            design Main { run Chain(n = 2); expect latency_ns == 4.5 ns; published latency_ns = 0.005 us "a paper"; }
            """;

    private final Chain chain = new Chain();

    private static final class Chain implements Family, Family.Mapped {
        Component architecture;
        List<String> violations = List.of();

        @Override
        public String name() {
            return "chain";
        }

        @Override
        public Vocabulary vocabulary() {
            return new Vocabulary(
                    PartKind.of("architecture", "A chain.").withParts("stage").withForms(PartKind.Form.CONNECTIONS),
                    PartKind.of("design", "A chain at work."),
                    List.of(PartKind.of("stage", "A stage.", DELAY)
                            .withForms(PartKind.Form.PORTS, PartKind.Form.STATE)
                            .withCode("body")),
                    List.of(),
                    List.of(LATENCY),
                    List.of(new Vocabulary.Word("none", "A chain needs no mapping.")));
        }

        @Override
        public void validate(Component candidate) {
            if (candidate.parts().isEmpty()) {
                throw new ModelException(candidate.location(), "a chain needs a stage");
            }
        }

        @Override
        public Job prepare(Task task, Diagnostics warnings) {
            architecture = task.architecture();
            return (mapper, options, searchWarnings) -> this;
        }

        @Override
        public List<String> violations() {
            return violations;
        }

        @Override
        public void describe(Findings findings) {
            findings.put(
                    LATENCY,
                    architecture.parts().stream()
                            .mapToDouble(part -> part.settings().get(DELAY))
                            .sum());
        }

        @Override
        public Simulated simulate(Map<String, Tensor> inputs, Cancellation cancellation, Findings findings) {
            return new Simulated.SelfChecked(Verification.INVARIANTS, Optional.empty());
        }
    }

    private Flow flow() {
        return new Flow(
                new WeftLanguage(), new Extensions(List.of(chain, new ArrayFamily()), List.of(), List.of(), List.of()));
    }

    @Test
    void theFamilyGetsItsPartsAndItsMetricsAreTested() {
        Outcome outcome = Workspace.run(flow(), Request.Stage.RUN, SOURCE);

        assertEquals(List.of(), outcome.diagnostics());
        assertEquals(
                List.of("Slow", "s[0]", "s[1]"),
                chain.architecture.parts().stream().map(Component::name).toList());
        assertEquals(
                List.of("u8", "u8[2]", "u8"),
                chain.architecture.parts().get(2).slots().stream()
                        .map(slot -> slot.type().toString())
                        .toList());
        assertEquals(
                "body", chain.architecture.parts().get(2).behaviours().get(0).role());
        assertEquals(
                List.of("s[0].y s[1].x"),
                chain.architecture.wires().stream()
                        .map(wire -> wire.from() + " " + wire.to())
                        .toList());
        assertEquals(
                new DesignResult.PublishedFigure("latency_ns", 5, OptionalDouble.of(4.5), "a paper"),
                outcome.results().get(0).published().get(0));
    }

    @Test
    void theVocabularyDrivesValidation() {
        assertTrue(firstMessage(SOURCE.replace("s[i].x", "s[i].z")).contains("no part or port `z`"));
        assertTrue(firstMessage(SOURCE.replace("500 ps", "500 pJ")).contains("expected a time"));
        assertTrue(
                firstMessage(SOURCE.replace("body {", "grid 1, 1 of X; body {")).contains("takes no `grid`"));
        assertEquals("a chain needs a stage", firstMessage("architecture A is chain {}"));
    }

    private String firstMessage(String source) {
        return Workspace.run(flow(), Request.Stage.CHECK, source)
                .diagnostics()
                .get(0)
                .message();
    }

    @Test
    void anIllegalMappingIsABugThatIsNeverShownAndStopsNoOtherDesign(@TempDir Path folder) throws IOException {
        chain.violations = List.of("two in one slot");
        Path file = Files.writeString(
                folder.resolve("a.weft"), SOURCE + "kernel k(out y: i32) { y = 1; } design Other { run k on Mesh; }");

        Outcome outcome = flow().run(new Request(Request.Stage.RUN, List.of(file)));

        assertEquals(1, outcome.bugs().size());
        assertEquals(
                List.of("Other"),
                outcome.results().stream().map(DesignResult::design).toList());
    }

    @Test
    void aCancelledRequestStops(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.weft"),
                "kernel k(out y: i32) { while true { y += 1; } } design D { run k on Mesh; }");
        AtomicInteger polls = new AtomicInteger();
        SearchOptions options = new SearchOptions(1, Duration.ofMinutes(1), () -> polls.incrementAndGet() > 20);

        assertThrows(CancellationException.class, () -> flow().run(
                        new Request(Request.Stage.RUN, List.of(file)).withSearch(options)));
    }
}
