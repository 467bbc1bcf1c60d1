package dev.weft.builder;

import dev.weft.engine.result.Outcome;
import org.eclipse.core.resources.IFile;

/** Hears of each file that has been built. It is called on the build's thread, which holds the workspace's lock. */
@FunctionalInterface
public interface BuildListener {
    void built(IFile file, Outcome outcome);
}
