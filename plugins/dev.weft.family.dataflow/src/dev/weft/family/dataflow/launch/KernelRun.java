package dev.weft.family.dataflow.launch;

import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.Findings;
import dev.weft.engine.result.Verification;
import dev.weft.family.dataflow.DataflowVocabulary;
import dev.weft.family.dataflow.launch.compile.Action;
import dev.weft.family.dataflow.launch.fabric.Fabric;
import dev.weft.family.dataflow.launch.fabric.FabricWords;
import dev.weft.family.dataflow.launch.fabric.MappedOp;
import dev.weft.family.dataflow.launch.fabric.Routes;
import dev.weft.family.dataflow.launch.parts.PinnedKernel;
import dev.weft.family.dataflow.launch.run.Chip;
import dev.weft.family.dataflow.launch.run.Tenant;
import dev.weft.family.dataflow.token.Watcher;
import dev.weft.family.dataflow.view.StateSheet;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.Interpreter;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A design whose kernels are mapped.
 *
 * @param tenants the design's own kernel and then its guests, still without inputs
 */
record KernelRun(Task task, Fabric fabric, Routes routes, List<Tenant> tenants, List<Guest> guests, PinnedKernel pinned)
        implements Family.Mapped {
    @Override
    public List<String> violations() {
        List<String> violations = new ArrayList<>(routes.cycle().stream().toList());
        ops().forEach(op -> violations.addAll(LaunchChecker.violations(op, fabric)));
        return violations;
    }

    private List<MappedOp> ops() {
        return tenants.stream().flatMap(tenant -> tenant.ops().stream()).toList();
    }

    @Override
    public void describe(Findings findings) {
        findings.put(DataflowVocabulary.PES, fabric.elements().size());
        LaunchMetrics.ofMapping(ops(), findings);
        Resources.report(fabric, findings);
        boolean isWide = ops().stream()
                .flatMap(op -> op.op().instructions().stream())
                .anyMatch(instruction -> instruction.action() instanceof Action.Compute compute
                        && compute.computation().operandType().bits() > Integer.SIZE);
        if (isWide) {
            findings.note("values of more than 32 bits take one word and one packet, like any other");
        }
        findings.setDetails(LaunchResult.details(this, Optional.empty(), Optional.empty()));
    }

    @Override
    public Family.Simulated simulate(Map<String, Tensor> inputs, Cancellation cancellation, Findings findings) {
        List<Tenant> given = IntStream.range(0, tenants.size())
                .mapToObj(i ->
                        tenants.get(i).with(i == 0 ? inputs : guests.get(i - 1).inputs(inputs)))
                .toList();
        // References go first, since they find the run-time errors.
        List<Map<String, Tensor>> references = given.stream()
                .skip(1)
                .map(guest -> Interpreter.run(guest.kernel().program(), guest.inputs(), cancellation))
                .toList();
        FabricWords.Prediction prediction = fabric.setting(FabricWords.LAUNCHER, FabricWords.PREFETCH);
        Optional<Chip.Result> profiled = Optional.of(prediction)
                .filter(FabricWords.Prediction.PROFILE::equals)
                .map(any -> run(new Chip(fabric, routes, given, Watcher.NONE, cancellation)));
        BiFunction<Watcher, Cancellation, Chip.Result> simulation = (watcher, stop) -> {
            Chip chip = new Chip(fabric, routes, given, watcher, stop);
            if (prediction != FabricWords.Prediction.NONE) {
                chip.predict(profiled);
            }
            return run(chip);
        };
        Chip.Result result = simulation.apply(Watcher.NONE, cancellation);
        profiled.ifPresent(any -> findings.note("the prefetch table comes from a first run on the same data"));
        result.profile().report(fabric.architecture(), findings);
        LaunchMetrics.ofRun(result, findings);
        findings.setDetails(LaunchResult.details(
                this, Optional.of(result), Optional.of(new StateSheet.Run(result.profile(), simulation::apply))));
        Optional<String> fault = IntStream.range(0, guests.size())
                .mapToObj(
                        i -> guests.get(i).mismatch(result.kernels().get(i + 1).outputs(), references.get(i)))
                .flatMap(Optional::stream)
                .findFirst();
        return fault.isPresent()
                ? new Family.Simulated.SelfChecked(Verification.FULL, fault)
                : new Family.Simulated.Outputs(result.kernels().get(0).outputs());
    }

    private Chip.Result run(Chip chip) {
        return chip.run(task.members().settings().get(DataflowVocabulary.MAX_CYCLES), task.location());
    }
}
