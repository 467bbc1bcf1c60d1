package dev.weft.report.wave;

import dev.weft.model.source.Cancellation;
import java.util.List;
import java.util.OptionalDouble;

/** The signals of a simulation. It holds no values: each {@link #play} simulates again. */
public interface Waveform {
    /**
     * A wire or a register.
     *
     * @param scope the parts that it lies in, from the outside
     * @param bits from 1 to 64
     */
    record Signal(List<String> scope, String name, int bits) {}

    /** Hears of each cycle in turn. */
    interface Listener {
        /** A signal, by its position in the list, has a value in this cycle. One that gets none is idle. */
        void value(int signal, long bits);

        /** Ends a cycle, and returns whether to go on. */
        boolean tick();
    }

    List<Signal> signals();

    /** How to read the values, for a person. */
    String explanation();

    /** The length of a cycle, if the hardware has a clock. */
    OptionalDouble nanoseconds();

    void play(Listener listener, Cancellation cancellation);
}
