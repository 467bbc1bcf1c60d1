package dev.weft.ui.diagram;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/** The images in {@code icons/}. */
public final class Icons {
    private static final String IMAGES = Icons.class.getName();

    private Icons() {}

    static ImageDescriptor named(String name) {
        return ResourceLocator.imageDescriptorFromBundle(Icons.class, "icons/" + name + ".png")
                .orElseThrow();
    }

    public static Action action(String label, String icon, Runnable work) {
        return new Action(label, named(icon)) {
            @Override
            public void run() {
                work.run();
            }
        };
    }

    /** The image lasts as long as the bar. */
    static Image image(ToolBar bar, String name) {
        if (bar.getData(IMAGES) == null) {
            bar.setData(IMAGES, new LocalResourceManager(JFaceResources.getResources(), bar));
        }
        return ((ResourceManager) bar.getData(IMAGES)).get(named(name));
    }

    static ToolItem button(ToolBar bar, int style, String icon, String tip, Runnable pressed) {
        ToolItem item = new ToolItem(bar, style);
        item.setImage(image(bar, icon));
        item.setToolTipText(tip);
        item.addListener(SWT.Selection, event -> pressed.run());
        return item;
    }
}
