package dev.weft.ui.tests;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.Interpreter;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/**
 * Hardware that misbehaves on request. The architecture's name says how: {@code Crashing} throws, {@code Wrong} gets
 * the third element of {@code y} wrong, {@code Gated} runs until the gate is opened, {@code Searching} finds two
 * mappings and then searches until it is asked for its best, and any other is right.
 */
public final class ScriptedFamily implements Family {
    static volatile boolean gateIsOpen;

    private static final Metric CYCLES = Metric.of("cycles", "One for each element of the first parameter.");

    private record Run(String architecture, Program program) implements Mapped {
        @Override
        public List<String> violations() {
            return List.of();
        }

        @Override
        public void describe(Findings findings) {
            findings.put(CYCLES, program.parameters().get(0).type().size());
        }

        @Override
        public Simulated simulate(Map<String, Tensor> inputs, Cancellation cancellation, Findings findings) {
            if (architecture.equals("Crashing")) {
                throw new IllegalStateException("scripted crash");
            }
            while (architecture.equals("Gated") && !gateIsOpen) {
                cancellation.check();
                LockSupport.parkNanos(1_000_000);
            }
            Map<String, Tensor> outputs = Interpreter.run(program, inputs, cancellation);
            if (architecture.equals("Wrong")) {
                outputs.get("y").set(2, -1);
            }
            return new Simulated.Outputs(outputs);
        }
    }

    /** An architecture, and a design of the same name with {@code On} before it, in three lines. */
    static String design(String architecture, String members) {
        return "architecture %s is scripted {}\ndesign On%1$s {\n  run twice on %1$s; data x = [1, 2, 3, 4]; %s }\n"
                .formatted(architecture, members);
    }

    @Override
    public String name() {
        return "scripted";
    }

    @Override
    public Vocabulary vocabulary() {
        return new Vocabulary(
                PartKind.of("architecture", "Hardware for tests."),
                PartKind.of("design", ""),
                List.of(),
                List.of(),
                List.of(CYCLES),
                List.of(new Vocabulary.Word("unmapped", "Maps nothing.")));
    }

    @Override
    public void validate(Component architecture) {
        // It has no settings.
    }

    @Override
    public Job prepare(Task task, Diagnostics warnings) {
        return (mapper, options, searchWarnings) -> {
            if (task.architecture().name().equals("Searching")) {
                search(options);
            }
            return new Run(task.architecture().name(), ((Workload.Source) task.workload()).program());
        };
    }

    private static void search(SearchOptions options) {
        options.watch().improved("effort", 90);
        options.watch().improved("effort", 70);
        while (!options.watch().wantsResult()) {
            options.cancellation().check();
            LockSupport.parkNanos(1_000_000);
        }
    }
}
