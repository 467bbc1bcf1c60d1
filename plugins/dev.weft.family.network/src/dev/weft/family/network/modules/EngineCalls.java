package dev.weft.family.network.modules;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.function.Consumer;

/**
 * The calls by which an instance changes the application, as messages. It waits for the scheduler and the storage to
 * answer, but not for the directory, since its writes follow on the same way.
 */
final class EngineCalls {
    private final Chip chip;
    private final OutputQueue outputs;
    private final Instance caller;
    private final Consumer<Consumer<Runnable>> requests;

    /** A request is made when the code has got that far, and is given what to do next. */
    EngineCalls(Chip chip, OutputQueue outputs, Instance caller, Consumer<Consumer<Runnable>> requests) {
        this.chip = chip;
        this.outputs = outputs;
        this.caller = caller;
        this.requests = requests;
    }

    /** The number of a new instance or signal is known at once, but nothing can use it before the answer. */
    long make(CallBinder.Site site, long[] operands) {
        Registry registry = chip.registry();
        Scheduler scheduler = chip.scheduler();
        Directory directory = chip.directory();
        Location place = site.location();
        switch (site.call()) {
            case CREATE -> {
                Instance made = registry.create(site.module(), operands, place);
                ask(Message.REQ_INST_MODULE, made, Scheduler.argumentBytes(made), () -> scheduler.create(made));
                return made.number();
            }
            case SIGNAL -> {
                Signal made = registry.createSignal(place);
                ask(Message.REQ_INST_SIGNAL, made, 0, () -> chip.storage().create(made));
                return made.number();
            }
            case DESTROY -> destroy(registry.instance(operands[0], place));
            case DESTROY_SIGNAL -> {
                Signal signal = registry.signal(operands[0], place);
                tell(Message.DESTROY_SIGNAL, signal, () -> directory.destroy(signal));
            }
            case CONNECT -> {
                Signal signal = registry.signal(operands[0], place);
                Port port = port(site, operands);
                tell(Message.CONNECT, port, () -> directory.connect(signal, port, place));
            }
            case DISCONNECT -> {
                Signal signal = registry.signal(operands[0], place);
                Port port = port(site, operands);
                tell(Message.DISCONNECT, port, () -> directory.disconnect(signal, port));
            }
            case ADD_SENSITIVITY, REMOVE_SENSITIVITY -> {
                Port port = port(site, operands);
                boolean adds = site.call() == ModuleCall.ADD_SENSITIVITY;
                Message message = adds ? Message.ADD_SENSITIVITY : Message.REMOVE_SENSITIVITY;
                tell(message, port, () -> directory.setSensitive(port, adds));
            }
            case ADD_PREFETCH, REMOVE_PREFETCH -> {
                Port port = port(site, operands);
                boolean adds = site.call() == ModuleCall.ADD_PREFETCH;
                Message message = adds ? Message.ADD_PREFETCH : Message.REMOVE_PREFETCH;
                ask(message, port, 0, () -> scheduler.setPrefetched(port, adds));
            }
            default -> throw new IllegalArgumentException(site.call() + " is not for the engine");
        }
        return 0;
    }

    private Port port(CallBinder.Site site, long[] operands) {
        Instance owner =
                switch (site.owner()) {
                    case CALLER -> caller;
                    case FIRST -> chip.registry().first(site.module(), site.location());
                    case LAST_OPERAND -> chip.registry().instance(operands[operands.length - 1], site.location());
                };
        if (owner.kind() != site.module()) {
            throw new ModelException(
                    site.location(),
                    Wording.quote(owner) + " is not an instance of "
                            + Wording.quote(site.module().name()));
        }
        return owner.port(site.slot());
    }

    /** An instance that destroys itself need not wait, since its end follows on the same way. */
    private void destroy(Instance doomed) {
        Scheduler scheduler = chip.scheduler();
        Runnable effect = () -> scheduler.destroy(doomed);
        if (doomed != caller) {
            ask(Message.DESTROY_MODULE, doomed, 0, effect);
            return;
        }
        requests.accept(then -> {
            outputs.station().send(Message.DESTROY_MODULE, scheduler.station(), doomed, effect);
            then.run();
        });
    }

    private void ask(Message question, Object subject, int bytes, Runnable effect) {
        Station service = question == Message.REQ_INST_SIGNAL
                ? chip.storage().station()
                : chip.scheduler().station();
        Message answer =
                switch (question) {
                    case REQ_INST_MODULE -> Message.RES_INST_MODULE;
                    case REQ_INST_SIGNAL -> Message.RES_INST_SIGNAL;
                    default -> Message.ACKNOWLEDGE;
                };
        requests.accept(then -> outputs.station().send(question, service, subject, bytes, () -> {
            service.send(answer, outputs.station(), subject, then);
            effect.run();
        }));
    }

    private void tell(Message message, Object subject, Runnable effect) {
        requests.accept(then -> outputs.when(outputs::hasRoomForChange, () -> {
            outputs.change(caller, message, subject, effect);
            then.run();
        }));
    }
}
