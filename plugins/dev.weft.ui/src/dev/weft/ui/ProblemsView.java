package dev.weft.ui;

import org.eclipse.ui.IMemento;
import org.eclipse.ui.IViewSite;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.XMLMemento;
import org.eclipse.ui.views.markers.MarkerSupportView;

/** The platform's list of problems without its groups, which start collapsed and would hide what a save has found. */
public final class ProblemsView extends MarkerSupportView {
    static final String ID = "dev.weft.ui.problems";

    private static final int DESCRIPTION_PIXELS = 680;

    public ProblemsView() {
        super("dev.weft.ui.problemList");
    }

    @Override
    public void init(IViewSite site, IMemento memento) throws PartInitException {
        super.init(site, memento == null ? firstState() : memento);
    }

    /** A stored state is the only way to widen a column of the platform's. */
    private static IMemento firstState() {
        IMemento state = XMLMemento.createWriteRoot("view");
        state.createChild("columnWidths")
                .putInteger("org.eclipse.ui.ide.severityAndDescriptionField", DESCRIPTION_PIXELS);
        return state;
    }
}
