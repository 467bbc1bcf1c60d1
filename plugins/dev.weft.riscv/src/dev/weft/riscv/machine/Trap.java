package dev.weft.riscv.machine;

/** What an instruction cannot do. Whoever knows the instruction's address locates it with {@link Image#fault}. */
public final class Trap extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Trap(String message) {
        super(message, null, false, false);
    }
}
