package dev.weft.sirius;

import dev.weft.dsl.save.ModelFile;
import dev.weft.model.syntax.Design;
import dev.weft.sirius.elaborated.StandIn;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;

/** A {@code .weft} file in a Sirius session: its model, and stand-ins for what its designs elaborate to. */
public final class DesignFile extends ModelFile {
    private final StandIns standIns = new StandIns(this);
    private final Map<String, LiveDesign> designs = new ConcurrentHashMap<>();

    /** For EMF's registry. */
    public static final class Factory implements Resource.Factory {
        @Override
        public Resource createResource(URI uri) {
            return new DesignFile(uri);
        }
    }

    private DesignFile(URI uri) {
        super(uri);
    }

    /** Takes a {@link Design} or one of its stand-ins. */
    public static LiveDesign designOf(EObject object) {
        DesignFile file = (DesignFile) object.eResource();
        String name =
                object instanceof StandIn standIn ? file.standIns.keyOf(standIn).design() : ((Design) object).getName();
        return file.designs.computeIfAbsent(name, any -> new LiveDesign(file, name));
    }

    /** What a stand-in is called among those of its kind in its design. */
    public static String nameOf(StandIn standIn) {
        return ((DesignFile) standIn.eResource()).standIns.keyOf(standIn).name();
    }

    StandIns standIns() {
        return standIns;
    }

    @Override
    public Path path() {
        return inWorkspace().map(IFile::getLocation).map(IPath::toPath).orElseGet(super::path);
    }

    boolean isUnsavedInATextEditor() {
        return inWorkspace()
                .map(file ->
                        FileBuffers.getTextFileBufferManager().getFileBuffer(file.getFullPath(), LocationKind.IFILE))
                .filter(IFileBuffer::isDirty)
                .isPresent();
    }

    private Optional<IFile> inWorkspace() {
        return Optional.ofNullable(uri.isPlatformResource() ? uri.toPlatformString(true) : null)
                .map(path -> ResourcesPlugin.getWorkspace().getRoot().getFile(IPath.fromPortableString(path)));
    }

    @Override
    public String getURIFragment(EObject object) {
        return object instanceof StandIn standIn ? standIns.fragmentOf(standIn) : super.getURIFragment(object);
    }

    @Override
    public EObject getEObject(String fragment) {
        return standIns.resolve(fragment).orElseGet(() -> super.getEObject(fragment));
    }
}
