package dev.weft.dsl.ide;

import java.util.List;

/**
 * One way to complete the text.
 *
 * @param detail a few words to show beside the label, or empty
 * @param help a sentence or two, or empty
 * @param text replaces the span; it is indented already
 * @param fields the stretches of the text that the user will want to type over, in order
 */
public record Proposal(
        String label, Category category, String detail, String help, Span span, String text, List<Span> fields) {}
