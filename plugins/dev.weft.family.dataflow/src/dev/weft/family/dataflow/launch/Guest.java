package dev.weft.family.dataflow.launch;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A further kernel that runs beside a design's own. Its inputs are the `var`s of its part, or else the design's inputs
 * of the same names and types.
 */
record Guest(Component part, Program program) {
    private static final String KIND = "guest";
    private static final int MOST = 16;
    private static final SettingKey<Value.Instance> KERNEL =
            SettingKey.optional("kernel", SettingType.kernel(), "The kernel, with its arguments.");

    static void declare(Words words) {
        words.design()
                .parts(PartKind.of(KIND, "A kernel that shares the fabric. Its `var`s are its inputs.", KERNEL)
                        .withForms(PartKind.Form.STATE));
    }

    static List<Guest> of(Task task) {
        List<Component> parts = task.members().partsOf(KIND);
        if (parts.size() > MOST) {
            throw new ModelException(parts.get(MOST).location(), "a design has at most " + MOST + " guests");
        }
        return parts.stream().map(part -> of(part, task)).toList();
    }

    private static Guest of(Component part, Task task) {
        Workload workload =
                part.settings().find(KERNEL).map(task.kernels()::elaborate).orElseGet(Workload.None::new);
        if (!(workload instanceof Workload.Source source) || !(task.workload() instanceof Workload.Source)) {
            throw new ModelException(
                    part.placeOf(KERNEL),
                    "a guest needs a `kernel` with source code, and runs beside the design's own");
        }
        Guest guest = new Guest(part, source.program());
        guest.requireInputs(task.workload().parameters());
        return guest;
    }

    private void requireInputs(List<Program.DataParameter> ofDesign) {
        Map<String, DataType> wanted = typesOfInputs(program.parameters());
        Map<String, DataType> offered = typesOfInputs(ofDesign);
        for (Component.Slot slot : part.slots()) {
            String name = slot.declaration().getName();
            if (!wanted.containsKey(name)) {
                throw new ModelException(
                        part.location(),
                        Wording.quote(program.name()) + " has no input " + Wording.quote(name)
                                + Wording.hint(name, wanted.keySet()));
            }
            offered.put(name, slot.type());
        }
        wanted.forEach((name, type) -> {
            if (!type.equals(offered.get(name))) {
                throw new ModelException(
                        part.location(),
                        Wording.quote(part.name()) + " needs its input: "
                                + Wording.quote("var " + name + ": " + type + " = ...;"));
            }
        });
    }

    private static Map<String, DataType> typesOfInputs(List<Program.DataParameter> parameters) {
        Map<String, DataType> types = new LinkedHashMap<>();
        parameters.stream()
                .filter(Program.DataParameter::isInput)
                .forEach(input -> types.put(input.name(), input.type()));
        return types;
    }

    Map<String, Tensor> inputs(Map<String, Tensor> ofDesign) {
        Map<String, Tensor> inputs = new HashMap<>(ofDesign);
        part.slots()
                .forEach(slot -> inputs.put(
                        slot.declaration().getName(), slot.initial().orElseGet(() -> new Tensor(slot.type()))));
        return inputs;
    }

    /** The first output that is not the reference's. */
    Optional<String> mismatch(Map<String, Tensor> outputs, Map<String, Tensor> reference) {
        return reference.keySet().stream()
                .flatMap(name -> IntStream.range(0, outputs.get(name).size())
                        .filter(i ->
                                outputs.get(name).get(i) != reference.get(name).get(i))
                        .mapToObj(i -> part.name() + "." + name
                                + outputs.get(name).type().subscripts(i) + " is "
                                + outputs.get(name).format(i) + ", but should be "
                                + reference.get(name).format(i)))
                .findFirst();
    }
}
