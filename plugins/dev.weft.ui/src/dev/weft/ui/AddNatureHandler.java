package dev.weft.ui;

import dev.weft.builder.WeftNature;
import java.util.List;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.handlers.HandlerUtil;

/** Adds the Weft nature to the projects of the selection. */
public final class AddNatureHandler extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) {
        List<?> selection = HandlerUtil.getCurrentStructuredSelection(event).toList();
        for (Object element : selection) {
            IResource resource = Adapters.adapt(element, IResource.class);
            IProject project = resource == null ? null : resource.getProject();
            if (project != null && project.isOpen()) {
                ICoreRunnable addition = monitor -> WeftNature.addTo(project, monitor);
                Job.create("Adding the Weft nature to " + project.getName(), addition)
                        .schedule();
            }
        }
        return null;
    }
}
