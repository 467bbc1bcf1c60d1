package dev.weft.dsl.ide;

import java.util.List;

/**
 * A declaration or member.
 *
 * @param detail a few words to show beside the name, or empty
 */
public record OutlineItem(
        String name, Category category, String detail, Span nameSpan, Span span, List<OutlineItem> children) {}
