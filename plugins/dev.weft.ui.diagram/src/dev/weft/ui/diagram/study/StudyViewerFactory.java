package dev.weft.ui.diagram.study;

import dev.weft.builder.StudyLaunch;
import dev.weft.ui.StudyViewer;
import org.eclipse.core.runtime.IAdapterFactory;

/** Offers the Study view to the launches, which know of no view. */
public final class StudyViewerFactory implements IAdapterFactory {
    @Override
    public <T> T getAdapter(Object launch, Class<T> type) {
        StudyViewer viewer = page -> StudyView.open(page, (StudyLaunch) launch);
        return type.cast(viewer);
    }

    @Override
    public Class<?>[] getAdapterList() {
        return new Class<?>[] {StudyViewer.class};
    }
}
