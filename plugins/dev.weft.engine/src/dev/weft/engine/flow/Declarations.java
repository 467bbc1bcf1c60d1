package dev.weft.engine.flow;

import dev.weft.engine.elaborate.Elaboration;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.typing.KernelTyper;
import dev.weft.kernel.typing.TypeNames;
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
import java.util.List;

/** Checks the declarations that no design may use, as far as their default parameters allow. */
final class Declarations {
    private Declarations() {}

    static void check(Declaration declaration, Elaboration elaboration) {
        Value.Instance instance = new Value.Instance(declaration, List.of(), Sources.locate(declaration));
        Environment root = elaboration.root();
        if (declaration instanceof Function function) {
            KernelTyper.check(function, root);
        } else if (declaration instanceof Constant constant) {
            Value value = root.evaluate(constant.getValue());
            if (constant.getType() != null) {
                Numbers.tensor(
                        constant.getName(), TypeNames.resolve(constant.getType(), root), value, constant.getValue());
            }
        } else if (declaration instanceof Study study) {
            checkStudy(study, root);
        } else if (declaration instanceof Architecture && Arguments.hasAllDefaults(declaration)) {
            elaboration.architecture(instance);
        } else if (declaration instanceof Kernel && Arguments.hasAllDefaults(declaration)) {
            elaboration.kernel(instance);
        }
    }

    private static void checkStudy(Study study, Environment root) {
        Declaration design = Elaboration.instance(
                        root.evaluate(study.getDesign()), Design.class, "a design", study.getDesign())
                .declaration();
        List<String> parameters =
                design.getParameters().stream().map(Parameter::getName).toList();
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
