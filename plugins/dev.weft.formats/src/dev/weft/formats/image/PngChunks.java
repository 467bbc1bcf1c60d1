package dev.weft.formats.image;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * Checks what ImageIO does not: that a PNG file is whole and that its checksums hold. It also withholds the optional
 * chunks from ImageIO, so that none of them can change the samples.
 */
final class PngChunks {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    private static final Set<String> ESSENTIAL = Set.of("IHDR", "PLTE", "IDAT", "IEND");
    private static final int FIELD = Integer.BYTES;

    /** A chunk's length, type and checksum. */
    private static final int FRAME = 3 * FIELD;

    private static final int HEADER_LENGTH = 13;
    private static final int COLOUR_TYPE_OFFSET = 9;
    private static final int INDEXED = 3;

    private final byte[] bytes;
    private final ByteBuffer fields;
    private final Location location;
    private int kept = SIGNATURE.length;
    private boolean indexed;
    private byte[] palette = {};
    private byte[] transparency = {};

    /** Takes over the bytes, and moves the essential chunks to their front. */
    PngChunks(byte[] bytes, Location location) {
        this.bytes = bytes;
        this.fields = ByteBuffer.wrap(bytes);
        this.location = location;
        if (!Arrays.equals(Arrays.copyOf(bytes, SIGNATURE.length), SIGNATURE)) {
            throw fault("this is not a PNG image: it does not start with the PNG signature");
        }
        int offset = SIGNATURE.length;
        String type;
        do {
            int length = checkedLength(offset);
            type = new String(bytes, offset + FIELD, FIELD, StandardCharsets.ISO_8859_1);
            note(type, offset + 2 * FIELD, length);
            if (ESSENTIAL.contains(type)) {
                System.arraycopy(bytes, offset, bytes, kept, length + FRAME);
                kept += length + FRAME;
            }
            offset += length + FRAME;
        } while (!"IEND".equals(type));
    }

    private int checkedLength(int offset) {
        int room = bytes.length - offset - FRAME;
        if (room < 0 || Integer.toUnsignedLong(fields.getInt(offset)) > room) {
            throw fault("the PNG image is truncated: it breaks off after " + bytes.length + " bytes");
        }
        int length = fields.getInt(offset);
        CRC32 checksum = new CRC32();
        checksum.update(bytes, offset + FIELD, FIELD + length);
        if ((int) checksum.getValue() != fields.getInt(offset + 2 * FIELD + length)) {
            throw fault("the PNG image is damaged: the chunk at byte " + offset + " fails its checksum");
        }
        return length;
    }

    private void note(String type, int data, int length) {
        if (kept == SIGNATURE.length) {
            if (!"IHDR".equals(type) || length != HEADER_LENGTH) {
                throw fault("the PNG image is damaged: it does not start with its header");
            }
            ImageLimits.checkSize(
                    Integer.toUnsignedLong(fields.getInt(data)),
                    Integer.toUnsignedLong(fields.getInt(data + FIELD)),
                    location);
            indexed = bytes[data + COLOUR_TYPE_OFFSET] == INDEXED;
        } else if ("PLTE".equals(type)) {
            palette = Arrays.copyOfRange(bytes, data, data + length);
        } else if ("tRNS".equals(type)) {
            transparency = Arrays.copyOfRange(bytes, data, data + length);
        }
    }

    private ModelException fault(String message) {
        return new ModelException(location, message);
    }

    InputStream essentials() {
        return new ByteArrayInputStream(bytes, 0, kept);
    }

    boolean isIndexed() {
        return indexed;
    }

    boolean hasTransparency() {
        return transparency.length > 0;
    }

    int paletteSize() {
        return palette.length / 3;
    }

    int paletteSample(int entry, int channel) {
        if (channel == Image.ALPHA) {
            return entry < transparency.length ? Byte.toUnsignedInt(transparency[entry]) : 0xFF;
        }
        return Byte.toUnsignedInt(palette[3 * entry + channel]);
    }
}
