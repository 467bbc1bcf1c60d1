package dev.weft.sirius;

import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Plugin;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Registers the viewpoint where Sirius is installed. Sirius is in no Maven repository, hence the reflection. */
public final class ViewpointPlugin extends Plugin {
    /** The viewpoint's file in this bundle. */
    public static final String DESCRIPTION = "description/weft.odesign";

    @Override
    public void start(BundleContext context) throws Exception {
        super.start(context);
        Bundle sirius = Platform.getBundle("org.eclipse.sirius");
        if (sirius != null) {
            Class<?> type = sirius.loadClass("org.eclipse.sirius.business.api.componentization.ViewpointRegistry");
            Object registry = type.getMethod("getInstance").invoke(null);
            type.getMethod("registerFromPlugin", String.class)
                    .invoke(registry, getBundle().getSymbolicName() + "/" + DESCRIPTION);
        }
    }
}
