package dev.weft.ui.diagram.canvas;

import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;

/**
 * Where a scene lies on a surface.
 *
 * @param zoom pixels to a unit of the scene
 * @param corner the point of the scene that is at the surface's top left corner
 */
public record Viewport(double zoom, Point corner) {
    public double x(double sceneX) {
        return (sceneX - corner.x()) * zoom;
    }

    public double y(double sceneY) {
        return (sceneY - corner.y()) * zoom;
    }

    public Point toScene(double x, double y) {
        return corner.plus(x / zoom, y / zoom);
    }

    /** What a surface of this many pixels shows. */
    public Rect visible(double width, double height) {
        return new Rect(corner.x(), corner.y(), width / zoom, height / zoom);
    }

    /** With another zoom, and the same point of the scene under a pixel. */
    Viewport zoomedAbout(double x, double y, double wanted) {
        return new Viewport(wanted, toScene(x, y).plus(-x / wanted, -y / wanted));
    }

    /** Moved so that a scene covers the surface, or is centred where it is too small for that. */
    Viewport confinedTo(Rect scene, double width, double height) {
        return new Viewport(
                zoom,
                new Point(
                        confine(corner.x(), width / zoom, scene.x(), scene.width()),
                        confine(corner.y(), height / zoom, scene.y(), scene.height())));
    }

    private static double confine(double start, double visible, double sceneStart, double sceneLength) {
        double spare = sceneLength - visible;
        return sceneStart + (spare <= 0 ? spare / 2 : Math.max(0, Math.min(spare, start - sceneStart)));
    }
}
