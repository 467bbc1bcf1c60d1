package dev.weft.formats.image;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.engine.format.text.SourceText;
import dev.weft.model.source.ModelException;

/** Parses one PGM image. */
final class PgmReader {
    private static final int MAX_BYTE = 0xFF;
    private static final int MAX_GREY = 0xFFFF;

    private final SourceText source;
    private final String text;
    private final boolean binary;
    private int wordStart;
    private int position;

    PgmReader(SourceText source, boolean binary) {
        this.source = source;
        this.text = source.text();
        this.binary = binary;
    }

    Image read() {
        if (!nextWord().equals(binary ? "P5" : "P2")) {
            throw fault("this is not a PGM image: it does not start with P2 or P5");
        }
        int width = number("the width", Integer.MAX_VALUE);
        int height = number("the height", Integer.MAX_VALUE);
        ImageLimits.checkSize(width, height, source.locate(wordStart, position));
        int white = number("the largest grey level", MAX_GREY);
        char[] grey = new char[width * height];
        if (binary) {
            readBinary(grey, white);
        } else {
            for (int i = 0; i < grey.length; i++) {
                grey[i] = (char) number("a grey level", white);
            }
        }
        if (!nextWord().isEmpty()) {
            String message = "the file goes on after the " + width + " x " + height + " pixels that its header states";
            throw binary ? source.fault(0, 0, message) : fault(message);
        }
        return new Image(
                width,
                height,
                1,
                white,
                false,
                (x, y, channel) -> channel == Image.ALPHA ? white : grey[y * width + x]);
    }

    private void readBinary(char[] grey, int white) {
        int sampleBytes = white > MAX_BYTE ? 2 : 1;
        int needed = grey.length * sampleBytes;
        skipComment();
        // One blank ends the header, but programs on Windows write CRLF.
        position += text.startsWith("\r\n", position) && text.length() - position - 2 >= needed ? 2 : 1;
        int present = Math.max(text.length() - position, 0);
        if (present < needed) {
            throw source.fault(
                    0, 0, "the PGM image is truncated: it has " + present + " of its " + needed + " bytes of pixels");
        }
        for (int i = 0; i < grey.length; i++) {
            int high = sampleBytes == 2 ? text.charAt(position++) : 0;
            grey[i] = (char) (high << Byte.SIZE | text.charAt(position++));
            if (grey[i] > white) {
                throw source.fault(
                        0, 0, "the PGM image is damaged: pixel " + i + " is above its largest grey level, " + white);
            }
        }
    }

    private int number(String what, int max) {
        String word = nextWord();
        if (word.isEmpty()) {
            throw fault("the PGM image is truncated: expected " + what + ", but the file ends here");
        }
        long value = 0;
        for (int i = 0; i < word.length(); i++) {
            int digit = Character.digit(word.charAt(i), 10);
            value = 10 * value + digit;
            if (digit < 0 || value > max) {
                throw fault("expected " + what + ", a whole number up to " + max + ", not " + Excerpts.quote(word));
            }
        }
        return (int) value;
    }

    /** Empty at the end of the file. */
    private String nextWord() {
        while (position < text.length() && endsWord(text.charAt(position))) {
            if (!skipComment()) {
                position++;
            }
        }
        wordStart = position;
        while (position < text.length() && !endsWord(text.charAt(position))) {
            position++;
        }
        return text.substring(wordStart, position);
    }

    private boolean skipComment() {
        boolean found = text.startsWith("#", position);
        while (found && position < text.length() && "\r\n".indexOf(text.charAt(position)) < 0) {
            position++;
        }
        return found;
    }

    private static boolean endsWord(char c) {
        return c == '#' || Character.isWhitespace(c);
    }

    private ModelException fault(String message) {
        return source.fault(wordStart, position, message);
    }
}
