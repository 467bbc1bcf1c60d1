package dev.weft.builder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;

/**
 * What is remembered of the build of one file.
 *
 * @param location where the file was on disk
 * @param stamps for each file that was read or looked for, its {@link #stamp} from just before
 * @param budgetMillis the largest time budget for which the build stands
 * @param remarks those that belong to no design
 */
record BuildRecord(String location, Map<String, String> stamps, long budgetMillis, List<Remark> remarks) {
    /** A text that changes when the file does. */
    static String stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.size() + " " + attributes.lastModifiedTime() + " " + attributes.fileKey() + " "
                    + Files.isReadable(file);
        } catch (IOException e) {
            return "missing";
        }
    }

    static boolean areCurrent(Map<String, String> stamps) {
        return stamps.entrySet().stream()
                .allMatch(file -> stamp(Path.of(file.getKey())).equals(file.getValue()));
    }

    boolean isCurrent(Path presentLocation) {
        return location.equals(presentLocation.toString())
                && Budget.get().toMillis() <= budgetMillis
                && areCurrent(stamps);
    }
}
