package dev.weft.ui.editor.problems;

import dev.weft.dsl.ide.Problem;
import dev.weft.model.source.Diagnostic;
import org.eclipse.jface.text.quickassist.IQuickFixableAnnotation;
import org.eclipse.jface.text.source.Annotation;

/** A problem that was found in the text as it is typed. */
final class ProblemAnnotation extends Annotation implements IQuickFixableAnnotation {
    private final boolean error;
    private boolean fixable;

    ProblemAnnotation(Problem problem, boolean fixable) {
        super(false);
        this.error = problem.severity() == Diagnostic.Severity.ERROR;
        this.fixable = fixable;
        setType(shownType());
        setText(problem.message());
    }

    String shownType() {
        return "org.eclipse.ui.workbench.texteditor." + (error ? "error" : "warning");
    }

    boolean isError() {
        return error;
    }

    @Override
    public void setQuickFixable(boolean state) {
        fixable = state;
    }

    @Override
    public boolean isQuickFixableStateSet() {
        return true;
    }

    @Override
    public boolean isQuickFixable() {
        return fixable;
    }
}
