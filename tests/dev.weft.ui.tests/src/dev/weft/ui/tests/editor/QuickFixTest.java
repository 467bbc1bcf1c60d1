package dev.weft.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.ui.tests.EditorTestBase;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.texteditor.ITextEditorActionDefinitionIds;
import org.junit.jupiter.api.Test;

class QuickFixTest extends EditorTestBase {
    private static final String SOURCE = "kernel k(in value: i32, out y: i32) { y = value; }\n";
    private static final String CHANGE = "Change to 'value'";

    @Test
    void curesAProblemAsItIsTypedFromAnywhereOnItsLine() throws Exception {
        edit("main.weft", SOURCE);
        replace("= value", "= valeu");
        eventually(List.of("valeu"), () -> errors());
        command(ITextEditorActionDefinitionIds.QUICK_ASSIST);
        choose(CHANGE);
        assertEquals(SOURCE, document().get());
    }

    @Test
    void offersTheCureOfAMarkerOnceAfterItHasMoved() throws Exception {
        edit("main.weft", SOURCE.replace("= value", "= valeu"));
        replace("kernel", "// Moved.\nkernel");
        moveTo("leu");
        command(ITextEditorActionDefinitionIds.QUICK_ASSIST);
        eventually(List.of(CHANGE), () -> proposals());
        choose(CHANGE);
        assertEquals("// Moved.\n" + SOURCE, document().get());
    }

    @Test
    void theProblemsViewAddsAMissingOperationInAnotherFile() throws Throwable {
        create("common.weft", """
                architecture Adders is array {
                  pe Site { ops = [add, load, store]; }
                  grid 2, 2 of Site;
                  links mesh;
                }
                """);
        IFile main = edit("main.weft", """
                import "common.weft";
                kernel square(in x: i32[4], out y: i32[4]) { for i in 0..<4 { y[i] = x[i] * x[i]; } }
                design Main { run square on Adders; }
                """);
        workbenchPage().closeAllEditors(false);
        IMarker marker = main.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO)[0];
        IViewPart view = workbenchPage().showView("dev.weft.ui.problems");
        ISelectionProvider list = view.getSite().getSelectionProvider();
        eventually(marker, () -> {
            ((TreeViewer) list).getTree().selectAll();
            list.setSelection(list.getSelection());
            return Adapters.adapt(((IStructuredSelection) list.getSelection()).getFirstElement(), IMarker.class);
        });
        IHandlerService commands = view.getSite().getService(IHandlerService.class);
        withDialogs(
                () -> commands.executeCommand(ITextEditorActionDefinitionIds.QUICK_ASSIST, null),
                EditorTestBase::confirm);
        assertEquals("common.weft", editor().getTitle());
        save();
        assertEquals(IMarker.SEVERITY_INFO, main.findMaxProblemSeverity(IMarker.PROBLEM, true, IResource.DEPTH_ZERO));
    }
}
