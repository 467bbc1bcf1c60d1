package dev.weft.builder;

/**
 * A diagnostic or a design's result, ready to become a marker.
 *
 * @param severity one of {@code IMarker}'s
 * @param file the absolute path of the file that it is about, or the name of a library
 * @param anchor the place in the built file that leads to that file
 * @param notSimulated the design of which it says so, or empty
 */
record Remark(int severity, String message, String file, Span span, Span anchor, String notSimulated) {}
