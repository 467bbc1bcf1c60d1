package dev.weft.family.dataflow.token;

import java.util.Arrays;

/** The queue of tokens at one input of an actor. */
public final class Operand implements Receiver {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    final Actor actor;
    /** The actor that holds back when this is full; null if none does. */
    Actor producer;
    /** The tokens in it and on their way from the producer. */
    int claimed;

    private final String name;
    private final int capacity;
    private long[] tokens = new long[2];
    private int head;
    private int size;

    Operand(Actor actor, String name, int capacity) {
        this.actor = actor;
        this.name = name;
        this.capacity = capacity;
    }

    public String name() {
        return name;
    }

    public Actor actor() {
        return actor;
    }

    public int size() {
        return size;
    }

    /** The first token, of which there must be one. */
    public long peek() {
        return tokens[head];
    }

    @Override
    public void receive(TokenMachine machine, long token) {
        machine.put(this, token);
    }

    boolean isFull() {
        return claimed >= capacity;
    }

    void add(long token) {
        if (size == tokens.length) {
            tokens = Arrays.copyOf(tokens, 2 * size);
            System.arraycopy(tokens, 0, tokens, size, head);
        }
        tokens[head + size++ & tokens.length - 1] = token;
    }

    long take() {
        long token = tokens[head];
        head = head + 1 & tokens.length - 1;
        size--;
        return token;
    }
}
