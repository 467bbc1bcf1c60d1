package dev.weft.family.network.modules;

import java.util.function.Consumer;

/** A sender and receiver of messages: a worker, the host, or one service of the engine. */
final class Station {
    private final String name;
    private final int terminal;
    private final Consumer<Mail.Letter> outbox;
    private final Consumer<Runnable> inbox;

    /** One that acts on a message as it arrives. */
    Station(String name, int terminal, Mail mail) {
        this(name, terminal, mail::post, Runnable::run);
    }

    Station(String name, int terminal, Consumer<Mail.Letter> outbox, Consumer<Runnable> inbox) {
        this.name = name;
        this.terminal = terminal;
        this.outbox = outbox;
        this.inbox = inbox;
    }

    int terminal() {
        return terminal;
    }

    /** The subject is for the trace, and the effect is what the receiver does with the message. */
    void send(Message message, Station to, Object subject, Runnable effect) {
        send(message, to, subject, 0, effect);
    }

    void send(Message message, Station to, Object subject, int dataBytes, Runnable effect) {
        outbox.accept(new Mail.Letter(message, this, to, subject, message.fixedBytes() + dataBytes, effect));
    }

    void receive(Runnable effect) {
        inbox.accept(effect);
    }

    @Override
    public String toString() {
        return name;
    }
}
