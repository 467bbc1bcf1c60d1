package dev.weft.ui;

import dev.weft.builder.DesignReport;
import dev.weft.builder.StudyLaunch;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Control;

/** What a colour means. Each has a shade for light backgrounds and one for dark ones. */
public enum Tone {
    PLAIN(0x1F2328, 0xE6E6E6),
    QUIET(0x656D76, 0xA5ABB3),
    GOOD(0x1A7F37, 0x6FD085),
    BAD(0xC62828, 0xFF8A80),
    NOTICE(0x9A6700, 0xE8B84A),
    LINK(0x0B5CC4, 0x7DB5FF),
    /** Rules, which carry no text. */
    FAINT(0xDDE1E5, 0x4A4F55);

    private final int onLight;
    private final int onDark;

    Tone(int onLight, int onDark) {
        this.onLight = onLight;
        this.onDark = onDark;
    }

    public static Tone of(DesignReport report) {
        if (report.state() == DesignReport.State.NOT_SIMULATED) {
            return NOTICE;
        }
        return report.state() == DesignReport.State.VERIFIED && !report.hasErrors() ? GOOD : BAD;
    }

    public static Tone of(StudyLaunch launch) {
        if (launch.outcome().isEmpty()) {
            return NOTICE;
        }
        return launch.firstError().isEmpty() ? GOOD : BAD;
    }

    public Color on(Control control) {
        RGB background = control.getBackground().getRGB();
        int rgb = background.getHSB()[2] < 0.5f ? onDark : onLight;
        return new Color(rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF);
    }
}
