package dev.weft.family.network.modules;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.BodyRun;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A worker's processor as it runs one activation, at a cycle an operation. The code runs ahead to its next message;
 * then the time that this took passes, the message is sent, and the code goes on when it may.
 */
final class Execution implements BodyRun.Calls {
    private final Chip chip;
    private final Worker worker;
    private final Activation activation;
    private final Instance instance;
    private final ModuleKind kind;
    private final List<CallBinder.Site> sites;
    private final BodyRun code;
    private final int[] lengths;
    private final EngineCalls engine;
    /** Each is given what to do once it has done. */
    private final Queue<Consumer<Runnable>> requests = new ArrayDeque<>();

    private List<Tensor> stateBefore;
    private long spent;

    Execution(Chip chip, Worker worker, Activation activation) {
        this.chip = chip;
        this.worker = worker;
        this.activation = activation;
        instance = activation.instance();
        kind = instance.kind();
        sites = chip.codeOf(kind).sites();
        code = chip.borrowRun(kind);
        lengths = new int[kind.slots()];
        engine = new EngineCalls(chip, worker.outputs(), instance, this::request);
    }

    void start() {
        for (int slot = 0; slot < kind.slots(); slot++) {
            fill(slot, kind.slot(slot).initial());
        }
        for (int i = 0; i < instance.arguments().length; i++) {
            code.set(kind.scalarState().get(i), 0, instance.arguments()[i]);
        }
        activation.inputs().forEach(this::receive);
        stateBefore = state();
        code.start(this);
        proceed();
    }

    private void receive(Port port, Contents contents) {
        if (port.isState()) {
            for (int i = 0; i < contents.parts().size(); i++) {
                fill(kind.state().get(i), Optional.of(contents.parts().get(i)));
            }
        } else {
            fill(port.slot(), contents.parts().stream().findFirst());
        }
    }

    /** What a value leaves of a slot is 0. */
    private void fill(int slot, Optional<Tensor> value) {
        lengths[slot] = value.map(Tensor::size).orElse(0);
        int size = kind.slot(slot).type().size();
        for (int i = 0; i < size; i++) {
            code.set(slot, i, i < lengths[slot] ? value.get().get(i) : 0);
        }
    }

    private Tensor copy(int slot, int count) {
        Tensor value = Contents.prefix(kind.slot(slot).type(), count);
        for (int i = 0; i < count; i++) {
            value.set(i, code.get(slot, i));
        }
        return value;
    }

    private List<Tensor> state() {
        return kind.state().stream()
                .map(slot -> copy(slot, kind.slot(slot).type().size()))
                .toList();
    }

    private void proceed() {
        long cycles = code.proceed() + spent;
        spent = 0;
        worker.compute(cycles, this::sendRequests);
    }

    private void sendRequests() {
        if (!requests.isEmpty()) {
            requests.remove().accept(this::sendRequests);
        } else if (code.hasEnded()) {
            finish();
        } else {
            proceed();
        }
    }

    private void finish() {
        List<Tensor> state = state();
        if (IntStream.range(0, state.size()).anyMatch(i -> differ(state.get(i), stateBefore.get(i)))) {
            worker.outputs().write(instance.port(Port.STATE), new Contents(state));
        }
        chip.returnRun(kind, code);
        worker.finish();
    }

    private static boolean differ(Tensor first, Tensor second) {
        return IntStream.range(0, first.size()).anyMatch(i -> first.get(i) != second.get(i));
    }

    private void request(Consumer<Runnable> request) {
        requests.add(request);
        code.pause();
    }

    @Override
    public long make(int number, long[] operands) {
        CallBinder.Site site = sites.get(number);
        switch (site.call()) {
            case LENGTH -> {
                return lengths[site.slot()];
            }
            case FIRED -> {
                return activation.trigger().equals(Optional.of(instance.port(site.slot()))) ? 1 : 0;
            }
            case SELF -> {
                return instance.number();
            }
            case SPEND -> spent += within(operands[0], Integer.MAX_VALUE, "the cycles", site);
            case WRITE -> write(site, operands);
            case READ -> read(instance.port(site.slot()), site.location());
            default -> {
                return engine.make(site, operands);
            }
        }
        return 0;
    }

    private static int within(long value, int most, String subject, CallBinder.Site site) {
        if (value < 0 || value > most) {
            throw new ModelException(site.location(), subject + " must be from 0 to " + most + ", not " + value);
        }
        return (int) value;
    }

    private void write(CallBinder.Site site, long[] operands) {
        Port port = instance.port(site.slot());
        int size = port.type().size();
        int count = operands.length == 0 ? size : within(operands[0], size, "the count", site);
        Contents contents = new Contents(List.of(copy(site.slot(), count)));
        OutputQueue outputs = worker.outputs();
        request(then -> outputs.when(() -> outputs.makeRoom(port), () -> {
            outputs.write(port, contents);
            then.run();
        }));
    }

    private void read(Port port, Location place) {
        request(then -> chip.request(new Fetch(port, Fetch.Reason.READ, worker.station(), place, contents -> {
            receive(port, contents);
            then.run();
        })));
    }
}
