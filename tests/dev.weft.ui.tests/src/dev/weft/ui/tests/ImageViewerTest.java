package dev.weft.ui.tests;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.resources.IFile;
import org.eclipse.ui.IWorkbenchPart2;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;

class ImageViewerTest extends FeedbackTestBase {
    private static void awaitDescription(IFile file, String expected) throws Exception {
        awaitText(((IWorkbenchPart2) IDE.openEditor(page(), file))::getContentDescription, expected::equals);
    }

    @Test
    void aPngOpensAsAPictureAndADamagedOneSaysSo() throws Exception {
        IFile picture = project.getFile("shapes.png");
        try (InputStream in =
                Files.newInputStream(Path.of(System.getProperty("weft.root"), "examples/kernels/shapes.png"))) {
            picture.create(in, true, null);
        }

        awaitDescription(picture, "64 wide, 48 high");
        awaitDescription(write("damaged.png", "no image"), "This file cannot be read as an image.");
    }
}
