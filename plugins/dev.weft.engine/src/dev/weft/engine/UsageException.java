package dev.weft.engine;

/** A request makes no sense for the files that it names: the caller is at fault, not the model. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }
}
