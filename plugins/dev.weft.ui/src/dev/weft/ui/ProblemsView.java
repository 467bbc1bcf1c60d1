package dev.weft.ui;

import org.eclipse.ui.views.markers.MarkerSupportView;

/** The platform's list of problems without its groups, which start collapsed and would hide what a save has found. */
public final class ProblemsView extends MarkerSupportView {
    public static final String ID = "dev.weft.ui.problems";

    public ProblemsView() {
        super("dev.weft.ui.problemList");
    }
}
