package dev.weft.family.dataflow.irregular;

import dev.weft.family.dataflow.irregular.fabric.Cost;
import dev.weft.family.dataflow.irregular.phase.Layout;
import dev.weft.family.dataflow.irregular.phase.Optimised;

/** The layout that a fabric gives itself before it optimises, and what each phase took. */
record Setup(Layout layout, Cost recruitment, Cost placement, Cost discovery) {
    /** @param isLocal whether the fabric did it by itself, so that its cost is real */
    record Improved(Layout layout, Optimised work, boolean isLocal) {}

    Cost total() {
        return recruitment.plus(placement).plus(discovery);
    }
}
