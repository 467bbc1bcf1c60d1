package dev.weft.sirius.services;

import static dev.weft.sirius.DesignFile.designOf;
import static dev.weft.sirius.DesignFile.nameOf;

import dev.weft.dsl.ide.mapping.Gesture;
import dev.weft.engine.placement.Placed;
import dev.weft.sirius.elaborated.Operation;
import dev.weft.sirius.elaborated.Site;
import java.util.function.BiConsumer;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.PlatformUI;

/** The services of the tools. Each hands a gesture to the edit service, and gives back its element. */
public final class Tools {
    /** In a cancellation's message, this has Sirius roll the tool back instead of logging an error. */
    private static final String ROLL_BACK = "-RT-";

    private final BiConsumer<String, String> refusals;

    /** For Sirius. */
    public Tools() {
        this(Tools::showRefusal);
    }

    /** Tells each refused gesture's label and reason to a listener, in place of the user. */
    public Tools(BiConsumer<String, String> refusals) {
        this.refusals = refusals;
    }

    public boolean isPinned(EObject element) {
        return element instanceof Operation operation
                && Lookup.placed(operation).flatMap(Placed::pin).isPresent();
    }

    public boolean isFree(EObject element) {
        return element instanceof Operation && !isPinned(element);
    }

    public EObject moveTo(Operation operation, Site site) {
        return Lookup.part(site)
                .map(part -> apply(operation, new Gesture.Move(nameOf(operation), part.position())))
                .orElseThrow(() -> refuse("Move " + nameOf(operation), "there is no site " + nameOf(site)));
    }

    public EObject pin(Operation operation) {
        return apply(operation, new Gesture.Pin(nameOf(operation)));
    }

    public EObject unpin(Operation operation) {
        return apply(operation, new Gesture.Unpin(nameOf(operation)));
    }

    public EObject togglePin(Operation operation) {
        return isPinned(operation) ? unpin(operation) : pin(operation);
    }

    public EObject freezeAll(EObject element) {
        return apply(element, new Gesture.FreezeAll());
    }

    public EObject unpinAll(EObject element) {
        return apply(element, new Gesture.UnpinAll());
    }

    private EObject apply(EObject element, Gesture gesture) {
        designOf(element).apply(gesture).ifPresent(reason -> {
            throw refuse(gesture.label(), reason);
        });
        return element;
    }

    private OperationCanceledException refuse(String label, String reason) {
        refusals.accept(label, reason);
        return new OperationCanceledException(ROLL_BACK + " " + reason);
    }

    /** Later, since Sirius is in the middle of a transaction. */
    private static void showRefusal(String label, String reason) {
        PlatformUI.getWorkbench()
                .getDisplay()
                .asyncExec(() -> MessageDialog.openInformation(
                        PlatformUI.getWorkbench().getModalDialogShellProvider().getShell(),
                        label,
                        LegacyActionTools.escapeMnemonics("Nothing was changed: " + reason + ".")));
    }
}
