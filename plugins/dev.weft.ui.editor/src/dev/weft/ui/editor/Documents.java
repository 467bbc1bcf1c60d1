package dev.weft.ui.editor;

import dev.weft.builder.WeftFiles;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.filesystem.URIUtil;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.text.IDocument;

/** Relates the paths that the language knows to the workspace's files and the editors' documents. */
public final class Documents {
    /** Stands for a text with no file of its own, such as one from the local history. */
    private static final Path UNTITLED = Path.of("untitled.weft").toAbsolutePath();

    private Documents() {}

    public static Path pathOf(IDocument document) {
        return bufferOf(document).flatMap(Documents::pathOf).orElse(UNTITLED);
    }

    public static Optional<Path> pathOf(IResource resource) {
        return Optional.ofNullable(resource.getLocation()).map(IPath::toPath);
    }

    private static Optional<Path> pathOf(IFileBuffer buffer) {
        return Optional.ofNullable(buffer.getFileStore())
                .map(IFileStore::toURI)
                .filter(uri -> EFS.SCHEME_FILE.equals(uri.getScheme()))
                .map(uri -> URIUtil.toPath(uri).toPath());
    }

    private static Optional<ITextFileBuffer> bufferOf(IDocument document) {
        return Optional.ofNullable(FileBuffers.getTextFileBufferManager().getTextFileBuffer(document));
    }

    public static boolean isDirty(IDocument document) {
        return bufferOf(document).filter(IFileBuffer::isDirty).isPresent();
    }

    /** The buffer of a file that is open. Where projects overlap there may be two, and the edited one counts. */
    public static Optional<ITextFileBuffer> bufferOf(Path file) {
        ITextFileBufferManager manager = FileBuffers.getTextFileBufferManager();
        return Stream.of(manager.getFileBuffers(), manager.getFileStoreFileBuffers())
                .flatMap(Arrays::stream)
                .filter(buffer -> pathOf(buffer).filter(file::equals).isPresent())
                .filter(ITextFileBuffer.class::isInstance)
                .map(ITextFileBuffer.class::cast)
                .max(Comparator.comparing(IFileBuffer::isDirty));
    }

    /** The text in the file's editor, or else on disk. */
    public static String read(Path file) throws IOException {
        Optional<IDocument> open = bufferOf(file).map(ITextFileBuffer::getDocument);
        return open.isPresent() ? open.get().get() : TextFiles.read(file);
    }

    /** Where projects overlap, the file that is open comes first. */
    public static Optional<IFile> inWorkspace(Path file) {
        Optional<IPath> open = bufferOf(file).map(IFileBuffer::getLocation);
        return Arrays.stream(ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(file.toUri()))
                .filter(IFile::exists)
                .max(Comparator.comparing(found -> open.equals(Optional.of(found.getFullPath()))));
    }

    /** The files that may use a name of the given one: the workspace's, and for a file outside it, its folder's. */
    public static Set<Path> searchScope(Path file) throws CoreException {
        Set<Path> files = new TreeSet<>();
        for (IProject project : ResourcesPlugin.getWorkspace().getRoot().getProjects()) {
            if (project.isOpen()) {
                WeftFiles.below(project).forEach(found -> pathOf(found).ifPresent(files::add));
            }
        }
        if (!files.contains(file) && !file.equals(UNTITLED)) {
            try (DirectoryStream<Path> siblings = Files.newDirectoryStream(file.getParent(), "*.weft")) {
                siblings.forEach(files::add);
            } catch (IOException e) {
                throw new CoreException(Status.error("Cannot list " + file.getParent(), e));
            }
        }
        return files;
    }
}
