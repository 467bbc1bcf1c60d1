package dev.weft.engine.study;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 over a sequence of pieces, in which the bounds between the pieces count too. */
public final class Digest {
    private static final int BUFFER_BYTES = 1 << 16;

    private final MessageDigest state;

    public Digest() {
        try {
            state = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public Digest add(Object piece) {
        String text = piece.toString();
        state.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
        return this;
    }

    /** Adds a file's bytes but not its name. Whoever needs a file that cannot be read reports that. */
    public Digest addContents(Path file) {
        if (!Files.isRegularFile(file)) {
            // Reading a pipe would use it up, and what it holds is never known to be the same.
            return add(Files.exists(file) ? java.util.UUID.randomUUID() : "missing");
        }
        Digest contents = new Digest();
        try (InputStream in = Files.newInputStream(file)) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                contents.state.update(buffer, 0, count);
            }
            return add(contents.finish());
        } catch (IOException e) {
            return add("unreadable");
        }
    }

    /** In hexadecimal. */
    public String finish() {
        return HexFormat.of().formatHex(state.digest());
    }
}
