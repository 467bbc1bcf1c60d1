package dev.weft.family.array.mapper.clique;

import dev.weft.family.array.mapping.Step;
import java.util.ArrayList;
import java.util.List;

/** The result of an operation, or of a routing operation that copies it, and those that read it there. */
final class Holder {
    final int producer;
    final int pe;
    final int ready;

    /** Null for the operation's own result. */
    final Tap source;

    final List<Tap> taps = new ArrayList<>(0);
    boolean isBooked;

    Holder(int producer, int pe, int ready, Tap source) {
        this.producer = producer;
        this.pe = pe;
        this.ready = ready;
        this.source = source;
    }

    /** For how many cycles it is kept in a file of this kind: until its last reader. */
    int life(Step.Kind kind) {
        int life = 0;
        for (Tap tap : taps) {
            life = tap.via() == kind ? Math.max(life, tap.time() - ready + 1) : life;
        }
        return life;
    }

    int cost() {
        return isBooked ? 0 : source.cost() + Ways.COPY_COST;
    }
}
