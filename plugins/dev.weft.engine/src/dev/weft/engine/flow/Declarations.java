package dev.weft.engine.flow;

import dev.weft.engine.elaborate.Elaboration;
import dev.weft.engine.elaborate.Plan;
import dev.weft.kernel.typing.KernelTyper;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Architecture;
import dev.weft.model.syntax.Constant;
import dev.weft.model.syntax.Declaration;
import dev.weft.model.syntax.Design;
import dev.weft.model.syntax.Function;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.Parameter;
import dev.weft.model.syntax.Study;
import dev.weft.model.syntax.Vary;
import dev.weft.model.syntax.WeftPackage;
import dev.weft.model.value.Arguments;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks the declarations that no design may use, as far as their default parameters allow. */
final class Declarations {
    private Declarations() {}

    static void check(Declaration declaration, Elaboration elaboration) {
        Value.Instance instance = Overrides.withDefaults(declaration);
        Environment root = elaboration.root();
        if (declaration instanceof Function function) {
            KernelTyper.check(function, root);
        } else if (declaration instanceof Constant constant) {
            root.evaluate(constant.getValue());
            Elaboration.checkType(constant, root);
        } else if (declaration instanceof Study study) {
            checkStudy(study, elaboration);
        } else if (declaration instanceof Architecture && Arguments.hasAllDefaults(declaration)) {
            elaboration.architecture(instance);
        } else if (declaration instanceof Kernel kernel
                && Arguments.hasAllDefaults(elaboration.translated(kernel).orElse(kernel))
                && Arguments.hasAllDefaults(kernel)) {
            elaboration.kernel(instance);
        }
    }

    private static void checkStudy(Study study, Elaboration elaboration) {
        Environment root = elaboration.root();
        Value.Instance instance =
                Elaboration.instance(root.evaluate(study.getDesign()), Design.class, "a design", study.getDesign());
        Declaration design = instance.declaration();
        List<Plan> plans = new ArrayList<>();
        // The design's own faults are reported with the design. Without its plan, the metrics are not known.
        new Diagnostics().attempt(() -> plans.add(elaboration.design(instance, Optional.empty())));

        List<String> parameters =
                design.getParameters().stream().map(Parameter::getName).toList();
        plans.forEach(plan -> new Claims(plan).checkObjectives(study, parameters));
        for (Member member : study.getMembers()) {
            if (member instanceof Vary vary) {
                String name = vary.getParameter();
                if (!parameters.contains(name)) {
                    throw new ModelException(
                            Sources.locate(vary, WeftPackage.Literals.VARY__PARAMETER),
                            Wording.quote(design.getName()) + " has no parameter " + Wording.quote(name)
                                    + Wording.hint(name, parameters));
                }
                Values.items(root.evaluate(vary.getValues()), vary.getValues());
            }
        }
    }
}
