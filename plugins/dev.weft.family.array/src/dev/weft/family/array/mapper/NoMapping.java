package dev.weft.family.array.mapper;

/** A search with the first so many pins found nothing. Whose fault that is remains to be seen. */
final class NoMapping extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int pins;
    private final transient Explanation explanation;

    NoMapping(int pins, Explanation explanation) {
        super(null, null, false, false);
        this.pins = pins;
        this.explanation = explanation;
    }

    int pins() {
        return pins;
    }

    Explanation explanation() {
        return explanation;
    }
}
