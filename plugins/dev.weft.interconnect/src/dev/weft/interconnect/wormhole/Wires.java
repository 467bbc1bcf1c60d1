package dev.weft.interconnect.wormhole;

import dev.weft.interconnect.DelayLine;

/** The flits and credits that are on their way. Their places are virtual channels, numbered as in {@link Routers}. */
record Wires(
        DelayLine injection,
        DelayLine links,
        DelayLine ejection,
        DelayLine creditsToRouters,
        DelayLine creditsToTerminals) {
    static Wires of(RouterDesign.Pipeline pipeline) {
        int onward = pipeline.switchAllocation() + pipeline.crossbar() + pipeline.link();
        int back = pipeline.switchAllocation() + pipeline.link();
        return new Wires(
                new DelayLine(pipeline.injection()),
                new DelayLine(onward),
                new DelayLine(onward),
                new DelayLine(back + pipeline.credit()),
                new DelayLine(back));
    }

    long flits() {
        return (long) injection.size() + links.size() + ejection.size();
    }
}
