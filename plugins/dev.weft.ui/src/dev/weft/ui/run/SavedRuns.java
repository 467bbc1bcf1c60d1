package dev.weft.ui.run;

import java.util.Comparator;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.ui.actions.CompoundContributionItem;

/** A menu entry for each saved configuration. */
public final class SavedRuns extends CompoundContributionItem {
    @Override
    protected IContributionItem[] getContributionItems() {
        try {
            return Launches.saved().stream()
                    .sorted(Comparator.comparing(ILaunchConfiguration::getName))
                    .map(SavedRuns::item)
                    .toArray(IContributionItem[]::new);
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
            return new IContributionItem[0];
        }
    }

    private static IContributionItem item(ILaunchConfiguration configuration) {
        return new ActionContributionItem(
                new Action(configuration.getName(), DebugUITools.getDefaultImageDescriptor(configuration)) {
                    @Override
                    public void run() {
                        Launches.run(configuration);
                    }
                });
    }
}
