package dev.weft.family.dataflow.token;

/** Where a token can be sent: an operand, or wires that hand it to several. */
public interface Receiver {
    void receive(TokenMachine machine, long token);
}
