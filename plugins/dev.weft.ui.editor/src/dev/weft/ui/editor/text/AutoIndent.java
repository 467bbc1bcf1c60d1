package dev.weft.ui.editor.text;

import dev.weft.dsl.ide.text.Lines;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.TextUtilities;

/** Indents a new line, closes a block that Enter opens, and lines a closing brace up with its block. */
public final class AutoIndent implements IAutoEditStrategy {
    private static final String STEP = "  ";

    @Override
    public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
        if (command.text == null) {
            return;
        }
        if (TextUtilities.equals(document.getLegalLineDelimiters(), command.text) >= 0) {
            breakLine(document.get(), command);
        } else if (command.text.equals("}")) {
            alignBrace(document.get(), command);
        }
    }

    private static void breakLine(String text, DocumentCommand command) {
        String code = BracketMatcher.codeOf(text);
        int lineStart = Lines.startOfLine(text, command.offset);
        String indent = text.substring(lineStart, Math.min(command.offset, skipBlanks(text, lineStart)));
        String before = code.substring(lineStart, command.offset).stripTrailing();
        String newLine = command.text + indent;
        int next = skipBlanks(text, command.offset + command.length);
        if (!before.isEmpty()) {
            command.length = next - command.offset;
        }
        int opener = before.isEmpty() ? -1 : "{([".indexOf(before.charAt(before.length() - 1));
        if (opener < 0) {
            command.text = newLine;
            return;
        }
        command.text = newLine + STEP;
        command.caretOffset = command.offset + command.text.length();
        command.shiftsCaret = false;
        char following = next < text.length() ? text.charAt(next) : '\n';
        if (following == "})]".charAt(opener)) {
            command.text += newLine;
        } else if (opener == 0 && (following == '\n' || following == '\r') && count(code, '{') > count(code, '}')) {
            command.text += newLine + "}";
        }
    }

    private static void alignBrace(String text, DocumentCommand command) {
        int lineStart = Lines.startOfLine(text, command.offset);
        if (skipBlanks(text, lineStart) < command.offset) {
            return;
        }
        String code = BracketMatcher.codeOf(text.substring(0, command.offset) + "}");
        if (!code.endsWith("}")) {
            return;
        }
        int depth = 1;
        int position = command.offset;
        while (depth > 0 && --position >= 0) {
            depth += code.charAt(position) == '}' ? 1 : code.charAt(position) == '{' ? -1 : 0;
        }
        if (depth == 0) {
            int header = Lines.startOfLine(text, position);
            command.text = text.substring(header, skipBlanks(text, header)) + "}";
            command.length += command.offset - lineStart;
            command.offset = lineStart;
        }
    }

    private static int skipBlanks(String text, int offset) {
        int end = offset;
        while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
            end++;
        }
        return end;
    }

    private static long count(String code, char wanted) {
        return code.chars().filter(each -> each == wanted).count();
    }
}
