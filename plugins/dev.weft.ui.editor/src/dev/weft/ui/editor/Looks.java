package dev.weft.ui.editor;

import dev.weft.dsl.ide.Category;
import dev.weft.dsl.ide.Highlight;
import java.util.Locale;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.PlatformUI;

/** The colours and icons of the language's things. For the UI thread. */
public final class Looks {
    public static final String COLOUR_PREFIX = Services.BUNDLE + ".";

    private Looks() {}

    public static StyleRange style(int start, int end, Highlight.Style style) {
        Color colour = PlatformUI.getWorkbench()
                .getThemeManager()
                .getCurrentTheme()
                .getColorRegistry()
                .get(COLOUR_PREFIX + lowerCase(style));
        return new StyleRange(
                start, end - start, colour, null, style == Highlight.Style.KEYWORD ? SWT.BOLD : SWT.NORMAL);
    }

    public static Image icon(Category category) {
        return icon(lowerCase(category));
    }

    public static Image icon(String name) {
        String key = Services.BUNDLE + "/" + name;
        ImageRegistry images = JFaceResources.getImageRegistry();
        if (images.getDescriptor(key) == null) {
            images.put(
                    key,
                    ResourceLocator.imageDescriptorFromBundle(Looks.class, "icons/" + name + ".png")
                            .orElseThrow());
        }
        return images.get(key);
    }

    /** A name with a few fainter words after it. */
    public static StyledString label(String name, String detail) {
        StyledString label = new StyledString(name);
        return detail.isEmpty() ? label : label.append("  " + detail, StyledString.DECORATIONS_STYLER);
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
