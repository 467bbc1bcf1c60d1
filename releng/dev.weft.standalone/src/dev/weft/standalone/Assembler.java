package dev.weft.standalone;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.Deflater;

/**
 * Lays out the command line for a quick start. Jars lose their signatures, because the JVM does not put the classes of
 * a signed jar in a class-data archive.
 */
public final class Assembler {
    private static final Pattern SIGNATURE = Pattern.compile("META-INF/[^/]+\\.(SF|RSA|DSA|EC)");

    private Assembler() {}

    /** Takes a file that holds a class path, and the folder that is to hold {@code weft.jar} and {@code lib/}. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[1]);
        Files.createDirectories(folder.resolve("lib"));
        List<String> libraries = new ArrayList<>();
        for (String entry : Files.readString(Path.of(args[0])).strip().split(File.pathSeparator)) {
            Path jar = Path.of(entry);
            String library = "lib/" + jar.getFileName();
            copyUnsigned(jar, folder.resolve(library));
            libraries.add(library);
        }
        writeIndex(folder.resolve("weft.jar"), libraries);
    }

    private static void copyUnsigned(Path from, Path to) throws IOException {
        try (JarFile jar = new JarFile(from.toFile(), false);
                OutputStream file = new BufferedOutputStream(Files.newOutputStream(to));
                JarOutputStream copy = new JarOutputStream(file, withoutDigests(jar.getManifest()))) {
            copy.setLevel(Deflater.NO_COMPRESSION);
            for (JarEntry entry : Collections.list(jar.entries())) {
                String name = entry.getName();
                if (!name.equals(JarFile.MANIFEST_NAME)
                        && !SIGNATURE.matcher(name).matches()) {
                    copy.putNextEntry(new JarEntry(name));
                    try (InputStream content = jar.getInputStream(entry)) {
                        content.transferTo(copy);
                    }
                }
            }
        }
    }

    private static Manifest withoutDigests(Manifest signed) {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putAll(signed.getMainAttributes());
        return manifest;
    }

    private static void writeIndex(Path jar, List<String> libraries) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, String.join(" ", libraries));
        try (JarOutputStream index = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            index.finish();
        }
    }
}
