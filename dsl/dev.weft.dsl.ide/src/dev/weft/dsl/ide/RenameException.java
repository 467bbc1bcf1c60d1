package dev.weft.dsl.ide;

/** A name cannot be changed as asked. The message tells the user why. */
public final class RenameException extends Exception {
    private static final long serialVersionUID = 1L;

    public RenameException(String message) {
        super(message);
    }
}
