package dev.weft.dsl.ide;

import java.util.List;

/**
 * What there is to say about a word.
 *
 * @param code a line or two in the language, or empty
 * @param paragraphs prose, with names in backticks
 */
public record Hover(Span span, String code, List<String> paragraphs) {}
