package dev.weft.engine.flow;

import dev.weft.engine.Extensions;
import dev.weft.engine.elaborate.Elaboration;
import dev.weft.kernel.typing.KernelTyper;
import dev.weft.model.syntax.Architecture;
import dev.weft.model.syntax.Constant;
import dev.weft.model.syntax.Declaration;
import dev.weft.model.syntax.Function;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.Study;
import dev.weft.model.value.Arguments;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Value;
import java.util.Optional;

/** Checks the declarations that no design may use, as far as their default parameters allow. */
final class Declarations {
    private Declarations() {}

    static void check(Declaration declaration, Elaboration elaboration, Extensions extensions) {
        Value.Instance instance = Overrides.withDefaults(declaration);
        Environment root = elaboration.root();
        if (declaration instanceof Function function) {
            KernelTyper.check(function, root);
        } else if (declaration instanceof Constant constant) {
            root.evaluate(constant.getValue());
            Elaboration.checkType(constant, root);
        } else if (declaration instanceof Study study) {
            new StudyBuilder(study, elaboration, extensions, Optional.empty()).build();
        } else if (declaration instanceof Architecture && Arguments.hasAllDefaults(declaration)) {
            elaboration.architecture(instance);
        } else if (declaration instanceof Kernel kernel
                && Arguments.hasAllDefaults(elaboration.translated(kernel).orElse(kernel))
                && Arguments.hasAllDefaults(kernel)) {
            elaboration.kernel(instance);
        }
    }
}
