package dev.weft.report.wave;

import dev.weft.model.source.Cancellation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Writes a waveform as a value change dump (IEEE 1364), for viewers such as GTKWave. An idle signal is {@code x}. */
public final class Vcd implements Waveform.Listener {
    private static final int FIRST_CODE = '!';
    private static final int CODES = '~' - '!' + 1;
    private static final int PICOS_PER_NANO = 1000;

    private final Writer out;
    private final List<Waveform.Signal> signals;
    private final long limit;
    private final long period;
    private final long[] values;
    private final BitSet live = new BitSet();
    private final BitSet wasLive = new BitSet();
    private final StringBuilder pending = new StringBuilder();
    private final StringBuilder changes = new StringBuilder();
    private long cycle;
    private boolean cut;

    private Vcd(Waveform waveform, long limit, Writer out) {
        this.out = out;
        this.limit = limit;
        signals = waveform.signals();
        period = Math.max(2, Math.round(waveform.nanoseconds().orElse(1) * PICOS_PER_NANO));
        values = new long[signals.size()];
    }

    /** Writes at most some cycles, and returns whether those were all. */
    public static boolean write(Waveform waveform, String top, long cycles, Writer out, Cancellation cancellation)
            throws IOException {
        Vcd vcd = new Vcd(waveform, cycles, out);
        vcd.declare(top, waveform.explanation());
        try {
            waveform.play(vcd, cancellation);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        out.append(vcd.pending).append("#" + vcd.cycle * vcd.period + "\n");
        return !vcd.cut;
    }

    private void declare(String top, String explanation) {
        // A dollar sign could end the comment.
        pending.append("$version Weft $end\n$comment\n")
                .append(explanation.replace("$", "\\x24").replaceAll("[\\p{Cc}&&[^\\n]]", " "));
        pending.append("\n$end\n$timescale 1ps $end\n$scope module ")
                .append(identifier(top))
                .append(" $end\n");
        pending.append("$var wire 1 ").append(code(-1)).append(" clock $end\n");
        List<String> open = new ArrayList<>();
        for (int index = 0; index < signals.size(); index++) {
            Waveform.Signal signal = signals.get(index);
            enter(open, signal.scope());
            pending.append(
                    "$var wire " + signal.bits() + " " + code(index) + " " + identifier(signal.name()) + " $end\n");
        }
        enter(open, List.of());
        pending.append("$upscope $end\n$enddefinitions $end\n");
        // So that the first cycle gives every signal a value.
        wasLive.set(0, signals.size());
    }

    private void enter(List<String> open, List<String> scope) {
        while (open.size() > scope.size() || !open.equals(scope.subList(0, open.size()))) {
            open.remove(open.size() - 1);
            pending.append("$upscope $end\n");
        }
        while (open.size() < scope.size()) {
            open.add(scope.get(open.size()));
            pending.append("$scope module ")
                    .append(identifier(open.get(open.size() - 1)))
                    .append(" $end\n");
        }
    }

    @Override
    public void value(int signal, long bits) {
        if (cycle == 0 || !wasLive.get(signal) || values[signal] != bits) {
            long mask = -1L >>> Long.SIZE - signals.get(signal).bits();
            changes.append('b')
                    .append(Long.toBinaryString(bits & mask))
                    .append(' ')
                    .append(code(signal))
                    .append('\n');
        }
        values[signal] = bits;
        live.set(signal);
    }

    @Override
    public boolean tick() {
        cut = cycle == limit;
        if (cut) {
            return false;
        }
        wasLive.andNot(live);
        wasLive.stream()
                .forEach(signal -> changes.append("bx ").append(code(signal)).append('\n'));
        wasLive.clear();
        wasLive.or(live);
        live.clear();
        long time = cycle++ * period;
        pending.append('#')
                .append(time)
                .append("\n1")
                .append(code(-1))
                .append('\n')
                .append(changes);
        pending.append('#')
                .append(time + period / 2)
                .append("\n0")
                .append(code(-1))
                .append('\n');
        changes.setLength(0);
        try {
            out.append(pending);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        pending.setLength(0);
        return true;
    }

    /** The clock is signal -1. */
    private static String code(int signal) {
        StringBuilder code = new StringBuilder();
        int rest = signal + 1;
        do {
            code.append((char) (FIRST_CODE + rest % CODES));
            rest /= CODES;
        } while (rest > 0);
        return code.toString();
    }

    private static String identifier(String name) {
        return name.replaceAll("\\W", "_");
    }
}
