package dev.weft.dsl.ide.mapping;

/** Ends the work on a gesture that cannot be carried out. Its message is for the user. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refusal(String reason) {
        super(reason, null, false, false);
    }
}
