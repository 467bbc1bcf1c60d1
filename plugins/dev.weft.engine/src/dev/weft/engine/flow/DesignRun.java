package dev.weft.engine.flow;

import dev.weft.engine.Extensions;
import dev.weft.engine.Request;
import dev.weft.engine.UsageException;
import dev.weft.engine.elaborate.InputFiles;
import dev.weft.engine.elaborate.Plan;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.SearchWatch;
import dev.weft.engine.family.Workload;
import dev.weft.engine.image.Gallery;
import dev.weft.engine.result.CurveRecorder;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Details;
import dev.weft.engine.result.Findings;
import dev.weft.engine.result.Verification;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.Backend;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes one elaborated design as far as a request asks. */
final class DesignRun {
    private static final double NANOS_PER_MICRO = 1e3;
    private static final double MICROS_PER_MILLI = 1e3;

    private final Plan plan;
    private final Request request;
    private final Diagnostics diagnostics;
    private final Findings findings = new Findings();
    private final Claims claims;
    private final Family.Job job;
    private final Inputs inputs;
    private Map<String, Tensor> outputs = Map.of();

    /** Does all that {@code weft check} does. */
    DesignRun(Plan plan, Request request, Extensions extensions, InputFiles files, Diagnostics diagnostics) {
        this.plan = plan;
        this.request = request;
        this.diagnostics = diagnostics;
        claims = new Claims(plan);
        Diagnostics errors = new Diagnostics();
        Inputs[] bound = {Inputs.NONE};
        Family.Job[] prepared = new Family.Job[1];
        errors.attempt(() -> claims.checkNames(extensions::knowsWord));
        errors.attempt(() -> prepared[0] = plan.family().prepare(plan.task(), diagnostics));
        if (request.stage() != Request.Stage.MAP) {
            errors.attempt(() -> bound[0] = Inputs.of(plan, request.data(), files));
        }
        errors.throwIfErrors();
        job = prepared[0];
        inputs = bound[0];
    }

    DesignResult run() {
        String mapper = mapper();
        boolean isRun = request.stage() == Request.Stage.RUN;
        // The reference goes first: it finds the run-time errors, which hardware would pass over.
        Map<String, Tensor> expected = isRun ? reference() : Map.of();
        CurveRecorder recorder = new CurveRecorder(request.search().watch());
        Family.Mapped mapped = timed(Metric.MAP_MS, () -> map(mapper, recorder));
        List<String> violations = mapped.violations();
        if (!violations.isEmpty()) {
            throw new IllegalStateException(
                    "the mapper " + Wording.quote(mapper) + " gave an illegal mapping: " + violations.get(0));
        }
        mapped.describe(findings);
        Optional<DesignResult.Verdict> verdict = Optional.empty();
        Workload workload = plan.task().workload();
        if (isRun || workload instanceof Workload.Graph || workload instanceof Workload.Tasks) {
            verdict = Optional.of(compare(
                    timed(
                            Metric.SIMULATE_MS,
                            () -> mapped.simulate(
                                    inputs.values(), request.search().cancellation(), findings)),
                    expected));
            verdict.get()
                    .mismatch()
                    .ifPresent(mismatch ->
                            diagnostics.error(plan.task().location(), "the simulation is wrong: " + mismatch));
        }
        inputs.randomNote().ifPresent(findings::note);
        List<Metric> definitions = plan.metrics();
        Map<String, Value> metrics = findings.metrics(definitions);
        if (isRun) {
            claims.test(metrics, data(), verdict.orElseThrow().mismatch().isEmpty(), diagnostics);
        }
        return new DesignResult(
                plan.name(),
                plan.location(),
                plan.family().name(),
                title(),
                verdict,
                metrics,
                definitions,
                findings.breakdowns(definitions),
                outputs,
                claims.expectations(),
                claims.published(),
                findings.notes(),
                mapper.equals(plan.family().vocabulary().mappers().get(0).name()) ? List.of() : recorder.curves(),
                findings.details(),
                gallery(expected));
    }

    private Gallery gallery(Map<String, Tensor> expected) {
        Map<String, Tensor> references = new LinkedHashMap<>(expected);
        references
                .keySet()
                .removeIf(name -> !outputs.containsKey(name)
                        || firstDifference(name, outputs.get(name), expected.get(name))
                                .isEmpty());
        return new Gallery(
                inputs.values(),
                outputs,
                references,
                findings.details().map(Details::comparisons).orElse(List.of()));
    }

    private Family.Mapped map(String mapper, SearchWatch watch) {
        watch.begins(plan.name(), mapper);
        try {
            return job.map(mapper, request.search().withWatch(watch), diagnostics);
        } finally {
            watch.ends();
        }
    }

    Stream<String> dataNames() {
        return plan.parameters().stream().map(Program.DataParameter::name);
    }

    /** The inputs, and after the run the outputs. */
    Map<String, Tensor> data() {
        Map<String, Tensor> data = new HashMap<>(inputs.values());
        data.putAll(outputs);
        return data;
    }

    private String mapper() {
        List<String> known = plan.family().vocabulary().mappers().stream()
                .map(Vocabulary.Word::name)
                .toList();
        String name = request.mapper()
                .map(chosen -> chosen.equals("default") ? known.get(0) : chosen)
                .orElseGet(plan::mapper);
        if (!known.contains(name)) {
            throw new UsageException("the " + Wording.quote(plan.family().name()) + " family has no mapper "
                    + Wording.quote(name) + Wording.hint(name, known));
        }
        return name;
    }

    private String title() {
        String kernel = plan.task().workload().name();
        return (kernel.isEmpty() ? "" : kernel + " on ")
                + plan.task().architecture().name();
    }

    private Map<String, Tensor> reference() {
        Map<String, Tensor> expected = new LinkedHashMap<>();
        try {
            Stream.concat(plan.program().stream(), plan.reference().stream())
                    .forEach(program -> expected.putAll(Backend.run(
                            program, inputs.values(), request.search().cancellation())));
        } catch (ModelException e) {
            Diagnostic fault = e.diagnostics().get(0);
            throw new ModelException(
                    fault.location(),
                    fault.message()
                            + inputs.randomNote()
                                    .map(note -> " (with " + note + ")")
                                    .orElse(""));
        }
        return expected;
    }

    private DesignResult.Verdict compare(Family.Simulated simulated, Map<String, Tensor> expected) {
        if (simulated instanceof Family.Simulated.SelfChecked checked) {
            return new DesignResult.Verdict(checked.kind(), checked.fault());
        }
        outputs = ((Family.Simulated.Outputs) simulated).values();
        Optional<String> mismatch = expected.entrySet().stream()
                .flatMap(output ->
                        firstDifference(output.getKey(), outputs.get(output.getKey()), output.getValue()).stream())
                .findFirst();
        return new DesignResult.Verdict(Verification.FULL, mismatch);
    }

    private static Optional<String> firstDifference(String name, Tensor actual, Tensor expected) {
        return IntStream.range(0, expected.size())
                .filter(i -> actual.get(i) != expected.get(i))
                .mapToObj(i -> Wording.quote(name + expected.type().subscripts(i)) + " is " + actual.format(i)
                        + ", but the reference gives " + expected.format(i))
                .findFirst();
    }

    private <T> T timed(Metric metric, Supplier<T> step) {
        long start = System.nanoTime();
        T result = step.get();
        findings.put(metric, Math.round((System.nanoTime() - start) / NANOS_PER_MICRO) / MICROS_PER_MILLI);
        return result;
    }
}
