package dev.weft.formats.image;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes PNG files chunk by chunk from the specification, so that no codec is on both sides of a test. */
public final class TestPng {
    public static final int GREY = 0;
    public static final int RGB = 2;
    public static final int PALETTE = 3;
    public static final int GREY_ALPHA = 4;
    public static final int RGBA = 6;

    private final ByteArrayOutputStream file = new ByteArrayOutputStream();

    public TestPng(int width, int height, int depth, int colourType, int interlace) {
        file.writeBytes(hex("89504E470D0A1A0A"));
        ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
        header.put(new byte[] {(byte) depth, (byte) colourType, 0, 0, (byte) interlace});
        chunk("IHDR", header.array());
    }

    public static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    public TestPng chunk(String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, data.length + 4);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
        return this;
    }

    /** Ends the file with these scan lines, each of which starts with its filter type. */
    public byte[] withLines(byte[] lines) {
        Deflater deflater = new Deflater();
        deflater.setInput(lines);
        deflater.finish();
        byte[] buffer = new byte[lines.length + 100];
        chunk("IDAT", Arrays.copyOf(buffer, deflater.deflate(buffer)));
        deflater.end();
        return chunk("IEND", new byte[0]).file.toByteArray();
    }
}
