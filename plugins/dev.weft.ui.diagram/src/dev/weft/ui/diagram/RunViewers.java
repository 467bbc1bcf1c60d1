package dev.weft.ui.diagram;

import dev.weft.builder.StudyLaunch;
import dev.weft.ui.RunViewer;
import dev.weft.ui.diagram.study.StudyView;
import org.eclipse.core.runtime.IAdapterFactory;

/** Offers the Study view and the Search Progress view to the launches, which know of no view. */
public final class RunViewers implements IAdapterFactory {
    @Override
    public <T> T getAdapter(Object run, Class<T> type) {
        RunViewer viewer = run instanceof StudyLaunch study ? page -> StudyView.open(page, study) : SearchView::open;
        return type.cast(viewer);
    }

    @Override
    public Class<?>[] getAdapterList() {
        return new Class<?>[] {RunViewer.class};
    }
}
