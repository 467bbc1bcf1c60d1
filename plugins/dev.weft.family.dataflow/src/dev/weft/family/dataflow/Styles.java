package dev.weft.family.dataflow;

import dev.weft.family.dataflow.irregular.IrregularStyle;
import dev.weft.family.dataflow.launch.LaunchStyle;
import dev.weft.family.dataflow.mesh.MeshStyle;
import dev.weft.family.dataflow.offload.OffloadStyle;
import java.util.List;

/** The family's styles, in the order in which their words are listed. */
final class Styles {
    static final List<Style> ALL =
            List.of(new MeshStyle(), new LaunchStyle(), new OffloadStyle(), new IrregularStyle());

    private Styles() {}
}
