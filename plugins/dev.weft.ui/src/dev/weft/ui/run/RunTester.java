package dev.weft.ui.run;

import org.eclipse.core.expressions.PropertyTester;

/** Tells the Stop command whether any simulation runs. */
public final class RunTester extends PropertyTester {
    static final String RUNNING = "dev.weft.ui.running";

    @Override
    public boolean test(Object receiver, String property, Object[] arguments, Object expected) {
        return !RunProcess.running().isEmpty();
    }
}
