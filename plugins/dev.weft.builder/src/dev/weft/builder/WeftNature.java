package dev.weft.builder;

import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IProjectNature;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;

/** Marks a project whose {@code .weft} files are built. */
public final class WeftNature implements IProjectNature {
    public static final String ID = "dev.weft.builder.nature";

    private IProject project;

    public static boolean isOn(IProject project) throws CoreException {
        return project.isAccessible() && project.hasNature(ID);
    }

    public static void addTo(IProject project, IProgressMonitor monitor) throws CoreException {
        if (!isOn(project)) {
            IProjectDescription description = project.getDescription();
            description.setNatureIds(Stream.concat(Stream.of(ID), Arrays.stream(description.getNatureIds()))
                    .toArray(String[]::new));
            project.setDescription(description, monitor);
        }
    }

    @Override
    public void configure() throws CoreException {
        ICommand command = project.getDescription().newCommand();
        command.setBuilderName(WeftBuilder.ID);
        setBuilders(Stream.concat(otherBuilders(), Stream.of(command)));
    }

    @Override
    public void deconfigure() throws CoreException {
        setBuilders(otherBuilders());
    }

    private Stream<ICommand> otherBuilders() throws CoreException {
        return Arrays.stream(project.getDescription().getBuildSpec())
                .filter(command -> !WeftBuilder.ID.equals(command.getBuilderName()));
    }

    private void setBuilders(Stream<ICommand> commands) throws CoreException {
        IProjectDescription description = project.getDescription();
        description.setBuildSpec(commands.toArray(ICommand[]::new));
        project.setDescription(description, null);
    }

    @Override
    public IProject getProject() {
        return project;
    }

    @Override
    public void setProject(IProject project) {
        this.project = project;
    }
}
