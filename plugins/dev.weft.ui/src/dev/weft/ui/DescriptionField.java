package dev.weft.ui;

import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.views.markers.MarkerField;
import org.eclipse.ui.views.markers.MarkerItem;

/** The column of messages. Unlike the platform's, it has room for a sentence and sorts errors above results. */
public final class DescriptionField extends MarkerField {
    private static final int WIDTH_PIXELS = 540;

    @Override
    public String getValue(MarkerItem item) {
        return item.getAttributeValue(IMarker.MESSAGE, "");
    }

    @Override
    public int getDefaultColumnWidth(Control control) {
        return WIDTH_PIXELS;
    }

    @Override
    public int compare(MarkerItem first, MarkerItem second) {
        return Integer.compare(severity(second), severity(first));
    }

    @Override
    public void update(ViewerCell cell) {
        super.update(cell);
        String image =
                switch (severity((MarkerItem) cell.getElement())) {
                    case IMarker.SEVERITY_ERROR -> ISharedImages.IMG_OBJS_ERROR_TSK;
                    case IMarker.SEVERITY_WARNING -> ISharedImages.IMG_OBJS_WARN_TSK;
                    default -> ISharedImages.IMG_OBJS_INFO_TSK;
                };
        cell.setImage(PlatformUI.getWorkbench().getSharedImages().getImage(image));
    }

    private static int severity(MarkerItem item) {
        return item.getAttributeValue(IMarker.SEVERITY, IMarker.SEVERITY_INFO);
    }
}
