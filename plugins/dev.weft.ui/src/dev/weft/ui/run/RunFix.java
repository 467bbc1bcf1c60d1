package dev.weft.ui.run;

import dev.weft.builder.Markers;
import org.eclipse.core.resources.IMarker;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator;

/** The quick fix for a design that was over the time budget. */
public final class RunFix implements IMarkerResolutionGenerator {
    private record Run(String design) implements IMarkerResolution {
        @Override
        public String getLabel() {
            return "Run " + design + " without a time budget";
        }

        @Override
        public void run(IMarker marker) {
            Launches.run(marker.getResource(), design);
        }
    }

    @Override
    public IMarkerResolution[] getResolutions(IMarker marker) {
        return new IMarkerResolution[] {new Run(marker.getAttribute(Markers.DESIGN, ""))};
    }
}
