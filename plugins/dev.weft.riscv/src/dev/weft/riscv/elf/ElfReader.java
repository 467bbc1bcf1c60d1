package dev.weft.riscv.elf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.riscv.machine.Image;
import dev.weft.riscv.machine.Segment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Loads a statically linked ELF32 executable. Numbers that are added to an offset are those of the ELF's fields. */
public final class ElfReader {
    private static final byte[] MAGIC = {0x7f, 'E', 'L', 'F'};
    private static final String FLAGS = "`--target=riscv32 -march=rv32imf -mabi=ilp32f`";
    private static final Map<Integer, String> MACHINES =
            Map.of(3, "x86", 8, "MIPS", 20, "PowerPC", 21, "PowerPC", 40, "Arm", 62, "x86-64", 183, "AArch64");
    private static final int RISCV = 243;
    private static final int HEADER_BYTES = 52;
    private static final int SEGMENT_BYTES = 32;
    private static final int SECTION_BYTES = 40;
    private static final int SYMBOL_BYTES = 16;
    private static final int RELOCATABLE = 1;
    private static final int EXECUTABLE = 2;
    private static final int COMPRESSED = 1;
    private static final int WIDE_FLOAT_ABI = 4;
    private static final int LOAD = 1;
    private static final int DYNAMIC = 2;
    private static final int MAY_EXECUTE = 1;
    private static final int MAY_WRITE = 2;
    private static final int SYMBOL_TABLE = 2;
    /** The last of the types of symbol that name an address. */
    private static final int FUNCTION = 2;

    private static final int MAX_SEGMENTS = 64;
    private static final int MAX_SYMBOLS = 250_000;
    private static final int LONGEST_NAME = 256;

    private final ByteBuffer bytes;
    private final Location location;

    private ElfReader(byte[] contents, String file) {
        bytes = ByteBuffer.wrap(contents).order(ByteOrder.LITTLE_ENDIAN);
        location = Location.startOf(file);
    }

    public static boolean isElf(byte[] contents) {
        return Arrays.equals(contents, 0, Math.min(contents.length, MAGIC.length), MAGIC, 0, MAGIC.length);
    }

    /** Throws a {@link ModelException} for a file that cannot run. */
    public static Image read(byte[] contents, String file) {
        ElfReader reader = new ElfReader(contents, file);
        reader.checkHeader();
        List<Segment> segments = reader.segments();
        Map<String, Image.Symbol> symbols = reader.symbols();
        return new Image(segments, reader.entry(segments, symbols), symbols, Map.of(), reader.location);
    }

    private void checkHeader() {
        if (!isElf(bytes.array())) {
            throw error("this is no ELF file");
        }
        require(0, HEADER_BYTES, "header");
        boolean isLittleEndian = bytes.get(5) == 1;
        int machine = isLittleEndian ? half(18) : Character.reverseBytes((char) half(18));
        if (machine != RISCV) {
            throw unfit("is for " + MACHINES.getOrDefault(machine, "machine " + machine) + ", not RISC-V");
        } else if (bytes.get(4) != 1 || !isLittleEndian) {
            throw unfit("is not for 32-bit, little-endian RISC-V");
        } else if ((word(36) & COMPRESSED) != 0) {
            throw unfit("has compressed instructions, which RV32IMF lacks");
        } else if ((word(36) & WIDE_FLOAT_ABI) != 0) {
            throw unfit("needs double-precision registers, which RV32IMF lacks");
        } else if (half(16) == RELOCATABLE) {
            throw error("this is an object file; link it into an executable");
        } else if (half(16) != EXECUTABLE) {
            throw notStatic();
        }
    }

    private List<Segment> segments() {
        List<Segment> segments = new ArrayList<>();
        long total = 0;
        for (int header : table(word(28), half(44), half(42), SEGMENT_BYTES, "table of segments")) {
            if (word(header) == DYNAMIC) {
                throw notStatic();
            }
            if (word(header) == LOAD && word(header + 20) != 0) {
                total += word(header + 20);
                if (total > Image.MAX_BYTES || segments.size() == MAX_SEGMENTS) {
                    throw error("a program may have " + (Image.MAX_BYTES >> 20) + " MiB in " + MAX_SEGMENTS
                            + " segments at most");
                }
                Segment segment = segment(header);
                if (segments.stream().anyMatch(segment::overlaps)) {
                    throw damaged("its segments overlap at " + Image.hex(segment.address()));
                }
                segments.add(segment);
            }
        }
        return segments;
    }

    private Segment segment(int header) {
        long offset = word(header + 4);
        long address = word(header + 8);
        long stored = word(header + 16);
        long size = word(header + 20);
        long flags = word(header + 24);
        String name = "segment at " + Image.hex((int) address);
        if (stored > size || address + size > 1L << Integer.SIZE) {
            throw damaged("its " + name + " has an impossible size");
        }
        byte[] contents = new byte[(int) stored];
        if (stored > 0) {
            require(offset, stored, name);
            bytes.get((int) offset, contents);
        }
        return new Segment((int) address, (int) size, contents, (flags & MAY_WRITE) != 0, (flags & MAY_EXECUTE) != 0);
    }

    private Map<String, Image.Symbol> symbols() {
        int[] sections = table(word(32), half(48), half(46), SECTION_BYTES, "table of sections");
        for (int section : sections) {
            if (word(section + 4) == SYMBOL_TABLE) {
                if (word(section + 24) >= sections.length) {
                    throw damaged("its symbols have no names");
                }
                return symbols(section, sections[(int) word(section + 24)]);
            }
        }
        return Map.of();
    }

    /** Global symbols come last, and so replace local ones of the same name. */
    private Map<String, Image.Symbol> symbols(int section, int names) {
        require(word(names + 16), word(names + 20), "table of names");
        long count = word(section + 20) / SYMBOL_BYTES;
        if (count > MAX_SYMBOLS) {
            throw error("a program may have " + MAX_SYMBOLS + " symbols at most");
        }
        Map<String, Image.Symbol> symbols = new HashMap<>();
        for (int symbol : table(word(section + 16), (int) count, SYMBOL_BYTES, SYMBOL_BYTES, "table of symbols")) {
            String name = name(names, word(symbol));
            boolean isAddress = half(symbol + 14) != 0 && (bytes.get(symbol + 12) & 0xf) <= FUNCTION;
            // A name with a dollar only marks where code or data starts.
            if (isAddress && !name.isEmpty() && !name.startsWith("$")) {
                int size = (int) Math.min(word(symbol + 8), Image.MAX_BYTES);
                symbols.put(name, new Image.Symbol(name, (int) word(symbol + 4), size));
            }
        }
        return symbols;
    }

    private String name(int names, long offset) {
        long room = word(names + 20) - offset;
        if (room <= 0) {
            throw damaged("the name of a symbol lies outside the table of names");
        }
        int start = (int) (word(names + 16) + offset);
        int length = 0;
        while (length < Math.min(room, LONGEST_NAME) && bytes.get(start + length) != 0) {
            length++;
        }
        return new String(bytes.array(), start, length, UTF_8).replaceAll("\\p{Cc}", "?");
    }

    /** A linker that finds no {@code _start} leaves the entry 0. */
    private int entry(List<Segment> segments, Map<String, Image.Symbol> symbols) {
        int stated = (int) word(24);
        boolean usesMain = stated == 0 && !symbols.containsKey("_start") && symbols.containsKey("main");
        int entry = usesMain ? symbols.get("main").address() : stated;
        if (segments.stream().noneMatch(segment -> segment.executable() && segment.holds(entry, 1))) {
            throw error("the entry point " + Image.hex(entry) + " is outside the code; define `_start` or `main`");
        }
        return entry;
    }

    /** The offsets of a table's entries. */
    private int[] table(long offset, int count, int stride, int leastStride, String name) {
        if (count > 0 && stride < leastStride) {
            throw damaged("the entries in its " + name + " are too short");
        }
        require(count == 0 ? 0 : offset, (long) count * stride, name);
        int[] entries = new int[count];
        Arrays.setAll(entries, index -> (int) offset + index * stride);
        return entries;
    }

    private void require(long offset, long length, String name) {
        if (offset + length > bytes.limit()) {
            throw error("the ELF file is cut off: it has " + bytes.limit() + " bytes, but its " + name
                    + " ends at byte " + (offset + length));
        }
    }

    private int half(int offset) {
        return bytes.getChar(offset);
    }

    private long word(int offset) {
        return Integer.toUnsignedLong(bytes.getInt(offset));
    }

    private ModelException unfit(String predicate) {
        return error("the ELF file " + predicate + "; compile with " + FLAGS);
    }

    private ModelException notStatic() {
        return error("the ELF file is no statically linked executable; link with `-static`");
    }

    private ModelException damaged(String how) {
        return error("the ELF file is damaged: " + how);
    }

    private ModelException error(String message) {
        return new ModelException(location, message);
    }
}
