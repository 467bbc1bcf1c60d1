package dev.weft.builder;

import dev.weft.engine.Extensions;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.eclipse.core.runtime.ILog;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleWiring;

/** Finds services in the {@code META-INF/services} files of all bundles, which no one class loader sees. */
record BundleServices(BundleContext context) implements Extensions.ServiceFinder {
    @Override
    public <S> List<S> find(Class<S> service) {
        List<S> found = new ArrayList<>();
        for (Bundle bundle : context.getBundles()) {
            BundleWiring wiring = bundle.adapt(BundleWiring.class);
            if (wiring != null && bundle.getEntry("META-INF/services/" + service.getName()) != null) {
                try {
                    ServiceLoader.load(service, wiring.getClassLoader()).forEach(found::add);
                } catch (ServiceConfigurationError | LinkageError e) {
                    ILog.get().error("Cannot load the " + service.getSimpleName() + " of " + bundle, e);
                }
            }
        }
        return found;
    }
}
