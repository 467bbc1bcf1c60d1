package dev.weft.model.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The one reader of users' text files, in whichever encoding their editor saved them. */
public final class TextFiles {
    /** The size of the largest text file. */
    public static final int MAX_BYTES = 64 << 20;

    private static final String MARK = "\uFEFF";
    private static final char DOS_END_OF_FILE = 0x1A;
    private static final int SAMPLE_BYTES = 4096;
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final Pattern LONE_CR = Pattern.compile("\r(?!\n)");

    /** The mark of UTF-32LE starts with that of UTF-16LE, so the order matters. */
    private static final List<Charset> WIDE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private TextFiles() {}

    /**
     * Reads UTF-8, UTF-16 or marked UTF-32, and takes bytes that are not UTF-8 as windows-1252. The byte-order mark
     * is dropped and a lone CR becomes LF. CRLF stays, so that offsets match an editor's.
     *
     * @throws ModelException if the file is binary, damaged or larger than {@link #MAX_BYTES}
     */
    public static String read(Path file) throws IOException {
        return textOf(readBytes(file), file);
    }

    /** What {@link #read} gives for a file with these bytes. */
    public static String textOf(byte[] bytes, Path file) {
        if (bytes.length > MAX_BYTES) {
            throw tooLarge(file);
        }
        String text = decode(bytes, file);
        refuseBinary(text, file);
        return withPlainLineEnds(text);
    }

    /**
     * The bytes of a changed text, in the encoding and with the mark and line ends of the file that it was read from.
     * They are UTF-8 where that file mixes encodings, or its encoding lacks a character.
     */
    public static byte[] encodeLike(byte[] original, String text, Path file) {
        Charset charset = charsetOf(original);
        String before = decode(original, file);
        String after = before.contains("\r") && !before.contains("\n") ? text.replace('\n', '\r') : text;
        boolean isLegacy = charset.equals(UTF_8)
                && !Arrays.equals(original, before.getBytes(UTF_8))
                && Arrays.equals(original, before.getBytes(LEGACY));
        if (isLegacy && LEGACY.newEncoder().canEncode(after)) {
            return after.getBytes(LEGACY);
        }
        return (isMarked(original, charset) ? MARK + after : after).getBytes(charset);
    }

    /** Throws a {@link ModelException} if there are more than {@link #MAX_BYTES}. */
    public static byte[] readBytes(Path file) throws IOException {
        if (Files.size(file) <= MAX_BYTES) {
            // A pipe has no size, so the read is bounded too.
            try (InputStream input = Files.newInputStream(file)) {
                byte[] bytes = input.readNBytes(MAX_BYTES + 1);
                if (bytes.length <= MAX_BYTES) {
                    return bytes;
                }
            }
        }
        throw tooLarge(file);
    }

    private static ModelException tooLarge(Path file) {
        return new ModelException(
                Location.startOf(file.toString()), "the file is larger than " + (MAX_BYTES >> 20) + " MiB, the limit");
    }

    private static String decode(byte[] bytes, Path file) {
        Charset charset = charsetOf(bytes);
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer input = ByteBuffer.wrap(bytes);
        CharBuffer chunk = CharBuffer.allocate(SAMPLE_BYTES);
        StringBuilder text = new StringBuilder(bytes.length);
        String legacy = legacyCharacters();
        while (input.hasRemaining()) {
            CoderResult result = decoder.decode(input, chunk.clear(), true);
            text.append(chunk.array(), 0, chunk.position());
            if (result.isError()) {
                if (!charset.equals(UTF_8)) {
                    throw new ModelException(
                            endOf(withoutMarks(text), file),
                            "the file is binary, or its " + charset + " text is damaged or cut off here");
                }
                text.append(legacy.charAt(Byte.toUnsignedInt(input.get())));
            }
        }
        return withoutMarks(text);
    }

    private static String legacyCharacters() {
        byte[] all = new byte[1 << Byte.SIZE];
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) i;
        }
        return new String(all, LEGACY);
    }

    private static String withoutMarks(StringBuilder text) {
        int start = 0;
        int end = text.length();
        while (start < end && text.charAt(start) == MARK.charAt(0)) {
            start++;
        }
        if (start < end && text.charAt(end - 1) == DOS_END_OF_FILE) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isMarked(byte[] bytes, Charset charset) {
        byte[] mark = MARK.getBytes(charset);
        return bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
    }

    private static Charset charsetOf(byte[] bytes) {
        for (Charset charset : WIDE) {
            if (isMarked(bytes, charset)) {
                return charset;
            }
        }
        // Unmarked UTF-16 shows in its ASCII characters, which have a zero in every other byte.
        int units = Math.min(bytes.length, SAMPLE_BYTES) / 2;
        int littleEndianLead = 0;
        for (int i = 0; i < units; i++) {
            littleEndianLead += (bytes[2 * i + 1] == 0 ? 1 : 0) - (bytes[2 * i] == 0 ? 1 : 0);
        }
        if (Math.abs(littleEndianLead) <= units / 4) {
            return UTF_8;
        }
        return littleEndianLead > 0 ? UTF_16LE : UTF_16BE;
    }

    /** Text has no NUL, and at most a few stray control characters. */
    private static void refuseBinary(String text, Path file) {
        int tolerated = 2 + text.length() / 64;
        int controls = 0;
        int first = -1;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' && !Character.isWhitespace(c)) {
                first = first < 0 ? i : first;
                controls++;
                if (c == 0 || controls > tolerated) {
                    throw new ModelException(
                            endOf(text.substring(0, first), file),
                            "this is a binary file, not text: it has a control character (code "
                                    + (int) text.charAt(first) + ") here");
                }
            }
        }
    }

    private static String withPlainLineEnds(String text) {
        return text.indexOf('\r') < 0 ? text : LONE_CR.matcher(text).replaceAll("\n");
    }

    private static Location endOf(String start, Path file) {
        String text = withPlainLineEnds(start);
        int line = 1 + (int) text.chars().filter(c -> c == '\n').count();
        return new Location(file.toString(), line, text.length() - text.lastIndexOf('\n'));
    }
}
