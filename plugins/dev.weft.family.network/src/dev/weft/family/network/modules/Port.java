package dev.weft.family.network.modules;

import dev.weft.kernel.data.DataType;

/** A port of an instance. Its variables are one more port, which is both ends of a feedback signal. */
record Port(Instance instance, int slot) {
    static final int STATE = -1;

    boolean isState() {
        return slot == STATE;
    }

    boolean isSink() {
        return isState() || instance.kind().isSink(slot);
    }

    boolean isHeld() {
        return isState() || instance.kind().isHeld(slot);
    }

    DataType type() {
        return instance.kind().slot(slot).type();
    }

    @Override
    public String toString() {
        return instance + "." + (isState() ? "state" : instance.kind().nameOf(slot));
    }
}
