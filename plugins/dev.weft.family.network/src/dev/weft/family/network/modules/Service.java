package dev.weft.family.network.modules;

import java.util.Locale;

/** What a tile can do in place of running modules. */
enum Service {
    SCHEDULER,
    STORAGE,
    DIRECTORY,
    HOST;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
