package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.result.Breakdown;
import dev.weft.engine.result.Findings;
import dev.weft.engine.result.Verification;
import dev.weft.family.array.check.MappingChecker;
import dev.weft.family.array.cost.EnergyMeter;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.simulate.ArrayAccelerator;
import dev.weft.family.array.simulate.Replay;
import dev.weft.family.array.simulate.SymbolicRun;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.loop.LoweredKernel;
import dev.weft.kernel.loop.PipelinedLoop;
import dev.weft.kernel.run.Host;
import dev.weft.model.source.Cancellation;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A design whose loops are all mapped.
 *
 * @param design the design's own settings and parts
 * @param kernel empty for an imported graph
 */
record MappedArray(
        Component architecture,
        Component design,
        Fabric fabric,
        ArrayCosts costs,
        Optional<LoweredKernel> kernel,
        List<MappedLoop> loops)
        implements Family.Mapped {

    @Override
    public List<String> violations() {
        return loops.stream()
                .flatMap(loop -> MappingChecker.check(loop.problem(), loop.mapping()).stream())
                .toList();
    }

    @Override
    public void describe(Findings findings) {
        ArrayDetails details = new ArrayDetails(fabric, loops, Optional.empty());
        findings.setDetails(details);
        findings.put(ArrayVocabulary.PES, fabric.size());
        details.slowest().ifPresent(loop -> {
            findings.put(ArrayVocabulary.II, loop.ii());
            findings.put(ArrayVocabulary.MII, loop.search().mii());
            findings.put(ArrayVocabulary.OPTIMAL, loop.isOptimal());
            findings.put(ArrayVocabulary.OPERATIONS, loop.graph().size());
            findings.put(ArrayVocabulary.UTILIZATION, (double) loop.graph().size() / fabric.size() / loop.ii());
        });
        costs.area().ifPresent(findings::put);
        details.slowest().ifPresent(loop -> costs.iterationEnergy(loop).ifPresent(energy -> {
            findings.put(energy);
            if (kernel.isEmpty()) {
                putPower(energy, loop.ii(), findings);
            }
        }));
        Facet.ALL.forEach(facet -> facet.describe(this, findings));
        if (kernel.isEmpty()) {
            findings.note("every node of the graph takes a slot, loop control and addressing included");
        }
        for (PipelinedLoop loop : kernel.map(LoweredKernel::loops).orElse(List.of())) {
            findings.note(
                    loop.isCounted()
                            ? "loop control of `for` takes no slot"
                            : "loop control of `while` takes slots for the test and the branch");
            findings.note("addressing takes no slot where it steps by a constant");
        }
        costs.notes().forEach(findings::note);
    }

    @Override
    public Family.Simulated simulate(Map<String, Tensor> inputs, Cancellation cancellation, Findings findings) {
        Optional<Double> clock = architecture.settings().find(ArrayVocabulary.CLOCK);
        findings.setDetails(
                new ArrayDetails(fabric, loops, Optional.of(new Replay(fabric, loops, kernel, inputs, clock))));
        if (kernel.isEmpty()) {
            MappedLoop loop = loops.get(0);
            return new Family.Simulated.SelfChecked(
                    Verification.SYMBOLIC, SymbolicRun.firstFault(loop.problem(), loop.mapping(), cancellation));
        }
        ArrayAccelerator array = new ArrayAccelerator(fabric, loops, Map.of(), cancellation);
        Host.Run run = Host.run(kernel.get(), inputs, array, cancellation);
        EnergyMeter.Cycles cycles = new EnergyMeter.Cycles(array.cycles(), run.hostCycles(), array.configCycles());
        long total = cycles.total();
        findings.put(ArrayVocabulary.CYCLES, array.cycles());
        findings.put(ArrayVocabulary.HOST_CYCLES, run.hostCycles());
        findings.put(ArrayVocabulary.CONFIG_CYCLES, array.configCycles());
        findings.put(ArrayVocabulary.TOTAL_CYCLES, total);
        if (!fabric.features().memory().isIdeal()) {
            findings.put(MemoryFacet.BANK_CONFLICTS, array.bankConflicts());
            findings.put(MemoryFacet.STALL_CYCLES, array.stallCycles());
        }
        clock.ifPresent(megahertz -> {
            findings.put(ArrayVocabulary.TIME_US, total / megahertz);
            findings.note("time_us is calibrated: `clock` is an input");
        });
        costs.runEnergy(loops, array::activity, cycles).ifPresent(energy -> {
            findings.put(energy);
            putPower(energy, total, findings);
        });
        return new Family.Simulated.Outputs(run.outputs());
    }

    private void putPower(Breakdown energy, long cycles, Findings findings) {
        costs.power(energy, cycles).ifPresent(power -> findings.put(CostVocabulary.POWER_MW, power));
    }
}
