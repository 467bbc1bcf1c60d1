package dev.weft.riscv.asm;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.riscv.machine.Image;
import dev.weft.riscv.machine.Segment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The sections of one pass, at the addresses that their sizes in the pass before gave them. */
final class Layout {
    static final int CODE_START = 0x10000;
    static final int PAGE = 4096;

    private static final List<Section.Kind> LOADED =
            List.of(Section.Kind.CODE, Section.Kind.CONSTANTS, Section.Kind.DATA);

    private final Map<String, Integer> bases;
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private Section current;
    private long total;

    Layout(Map<String, Integer> bases) {
        this.bases = bases;
        enter(".text", Section.Kind.CODE);
    }

    /** A section keeps the kind that it was first given. */
    void enter(String name, Section.Kind kind) {
        current = sections.computeIfAbsent(name, any -> new Section(kind, bases.getOrDefault(name, CODE_START)));
    }

    /** Adds to the data that starts as zeros, and comes back to the section that it was in. */
    void aside(Runnable addition) {
        Section before = current;
        enter("COMMON", Section.Kind.DATA);
        addition.run();
        current = before;
    }

    Section current() {
        return current;
    }

    int address() {
        return current.base() + current.size();
    }

    /** Appends copies of the low bytes of a value, unless that would take the program past its limit. */
    boolean fill(long copies, int width, long value) {
        if (copies > (Image.MAX_BYTES - total) / width) {
            return false;
        }
        total += copies * width;
        current.fill((int) copies, width, value);
        return true;
    }

    /** Where the sections belong. A free page lies between the kinds, so that running over the end of one traps. */
    Map<String, Integer> bases(Location program) {
        Map<String, Integer> placed = new HashMap<>();
        long address = CODE_START;
        for (Section.Kind kind : LOADED) {
            long start = address;
            for (Map.Entry<String, Section> entry : sections.entrySet()) {
                Section section = entry.getValue();
                if (section.kind() == kind) {
                    address += -address & section.alignment() - 1;
                    placed.put(entry.getKey(), (int) address);
                    address += section.size();
                }
            }
            address += address == start ? 0 : (-address & PAGE - 1) + PAGE;
        }
        if (address > 2L * Image.MAX_BYTES) {
            throw new ModelException(program, "the alignment of the sections spreads the program too far");
        }
        return placed;
    }

    List<Segment> segments() {
        List<Segment> segments = new ArrayList<>();
        for (Section.Kind kind : LOADED) {
            List<Section> parts = sections.values().stream()
                    .filter(section -> section.kind() == kind && section.size() > 0)
                    .toList();
            if (!parts.isEmpty()) {
                segments.add(joined(parts, kind));
            }
        }
        return segments;
    }

    private static Segment joined(List<Section> parts, Section.Kind kind) {
        int start = parts.get(0).base();
        Section last = parts.get(parts.size() - 1);
        byte[] contents = new byte
                [parts.stream()
                        .filter(part -> part.filled() > 0)
                        .mapToInt(part -> part.base() - start + part.filled())
                        .max()
                        .orElse(0)];
        parts.forEach(part -> part.copyTo(contents, part.base() - start));
        return new Segment(
                start,
                last.base() + last.size() - start,
                contents,
                kind == Section.Kind.DATA,
                kind == Section.Kind.CODE);
    }
}
