package dev.weft.family.array.mapper.schedule;

import dev.weft.family.array.bound.LongestPaths;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;

/**
 * First times for an array with room to spare: every operation as early as its inputs allow, and then later wherever
 * that makes values wait less. Issue slots are ignored. If the II allows the dependences at all, the times obey them.
 */
public final class PipelinedSchedule {
    private PipelinedSchedule() {}

    /** Sets the layout's times and leaves its operations without PEs. */
    public static void apply(Layout layout, Timing timing) {
        Loop loop = layout.loop();
        LongestPaths earliest = timing.earliestNearPins(layout.ii());
        for (int operation = 0; operation < loop.size(); operation++) {
            int time = (int) Math.min(earliest.time(operation), Layout.HORIZON);
            layout.put(operation, Layout.NOWHERE, layout.allowedTime(operation, time));
        }
        int[] order = LongestPaths.dependenceOrder(loop.graph());
        for (int rank = order.length - 1; rank >= 0; rank--) {
            postpone(layout, timing, order[rank]);
        }
    }

    private static void postpone(Layout layout, Timing timing, int operation) {
        Loop loop = layout.loop();
        int latest = Layout.HORIZON;
        boolean awaited = false;
        for (int edge : loop.incident(operation)) {
            if (loop.to(edge) != operation) {
                latest = Math.min(latest, layout.deadline(edge) - timing.delay(edge));
                awaited |= loop.carriesValue(edge) && layout.span(edge) == 0;
            }
        }
        boolean source = loop.graph().incoming(operation).isEmpty() && loop.uses(operation).length > 0;
        if ((awaited || source) && latest > layout.time(operation)) {
            layout.put(operation, Layout.NOWHERE, layout.allowedTime(operation, latest));
        }
    }
}
