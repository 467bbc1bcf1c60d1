package dev.weft.dsl.save;

import dev.weft.model.syntax.Import;
import dev.weft.model.syntax.Model;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Where the objects of a parsed text stand, and where new ones fit among its lines and comments. */
record Layout(String text) {
    private static final String INDENT = "  ";
    private static final Pattern BLANKS = Pattern.compile("[ \t]*+");
    private static final Pattern REST_OF_LINE =
            Pattern.compile("(?:[ \t]|/\\*(?:(?!\\*/)[^\r\n])*+\\*/)*+(?://[^\r\n]*+)?(?=\r?\n|\\z)");

    /** The characters from one offset up to another. */
    record Stretch(int start, int end) {}

    /** A place for a new element, with the white space to put before and after it. */
    record Gap(int offset, String lead, String tail) {}

    static Stretch stretchOf(EObject object) {
        INode node = NodeModelUtils.findActualNodeFor(object);
        return new Stretch(node.getOffset(), node.getEndOffset());
    }

    /** Whether elements can be added without adding braces. */
    static boolean hasBody(EObject owner) {
        return owner instanceof Model || openingBrace(owner).isPresent();
    }

    private static Optional<ILeafNode> openingBrace(EObject owner) {
        for (ILeafNode leaf : NodeModelUtils.findActualNodeFor(owner).getLeafNodes()) {
            if (leaf.getText().equals("{")) {
                return Optional.of(leaf);
            }
        }
        return Optional.empty();
    }

    /** The comments among an object's tokens, ready to stand before what replaces it. */
    String commentsIn(EObject object) {
        int start = stretchOf(object).start();
        StringBuilder comments = new StringBuilder();
        for (ILeafNode leaf : NodeModelUtils.findActualNodeFor(object).getLeafNodes()) {
            if (leaf.isHidden() && leaf.getOffset() > start && leaf.getText().startsWith("/")) {
                comments.append(leaf.getText()).append(leaf.getText().startsWith("//") ? newLineAt(start) : " ");
            }
        }
        return comments.isEmpty() || start == 0 || text.charAt(start - 1) != '/' ? comments.toString() : " " + comments;
    }

    /** What goes with an element: its line if it has that to itself, and never a comment beside it. */
    Stretch roomOf(EObject element) {
        Stretch own = stretchOf(element);
        int lineStart = startOfLine(own.start());
        int end = own.end() + blanksAt(own.end()).length();
        boolean endsLine = end == text.length() || text.charAt(end) == '\r' || text.charAt(end) == '\n';
        if (!endsLine) {
            return new Stretch(own.start(), end);
        }
        int start = own.start();
        while (start > lineStart && " \t".indexOf(text.charAt(start - 1)) >= 0) {
            start--;
        }
        int nextLine = text.indexOf('\n', end) + 1;
        return new Stretch(start, start == lineStart && nextLine > 0 ? nextLine : end);
    }

    Gap after(EObject element) {
        Stretch own = stretchOf(element);
        return gapAfter(own.end(), newLineAt(own.start()));
    }

    /** Before the elements that stay. A file's only declaration goes after its imports and comments. */
    Gap atStartOf(EObject owner, EObject added) {
        if (owner instanceof Model model) {
            boolean isFirstDeclaration =
                    !(added instanceof Import) && model.getDeclarations().isEmpty();
            return isFirstDeclaration
                    ? new Gap(text.length(), text.isEmpty() || text.endsWith("\n") ? "" : lineEnd(), lineEnd())
                    : new Gap(0, "", lineEnd());
        }
        int inside = openingBrace(owner).orElseThrow().getEndOffset();
        return gapAfter(inside, newLineAt(inside) + INDENT);
    }

    /** A comment that ends a line stays with what is on that line. */
    private Gap gapAfter(int offset, String newLine) {
        Matcher rest = REST_OF_LINE.matcher(text).region(offset, text.length());
        return rest.lookingAt() ? new Gap(rest.end(), newLine, "") : new Gap(offset, " ", "");
    }

    private String newLineAt(int offset) {
        return lineEnd() + blanksAt(startOfLine(offset));
    }

    private String blanksAt(int offset) {
        Matcher blanks = BLANKS.matcher(text).region(offset, text.length());
        return blanks.lookingAt() ? blanks.group() : "";
    }

    private int startOfLine(int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }

    private String lineEnd() {
        return text.contains("\r\n") ? "\r\n" : "\n";
    }
}
