package dev.weft.family.array.mapping;

import dev.weft.family.array.fabric.Demand;
import dev.weft.family.array.fabric.Switches;
import java.util.List;

/**
 * The way of a value along one edge, from its producer's result to its consumer's input.
 *
 * <p>A result of PE p in cycle t (issue time plus latency) starts its way at OUTPUT(p, t) or REGISTER(p, t), and
 * takes OUTPUT(p, t) whether or not a route uses it. The way ends in the consumer's issue cycle plus distance * II,
 * at the consumer's own OUTPUT or REGISTER, or at a LINK into its PE. In between, with "at p" meaning p's OUTPUT, p's
 * REGISTER or a LINK into p, a step may follow another thus:
 *
 * <pre>
 * all styles    OUTPUT(p, t)        to OUTPUT(p, t + 1), or LINK(p to q, t)
 *               REGISTER(p, t)      to REGISTER(p, t + 1)
 * through_pe    at p in t           to MOVE(p, t)
 *               MOVE(p, t)          to OUTPUT(p, t + 1) or REGISTER(p, t + 1), like any result
 * crossbar      at p in t           to REGISTER(p, t + 1)
 *               REGISTER(p, t)      to LINK(p to q, t)
 *               LINK(o to p, t)     to LINK(p to q, t + 1), or to LINK(p to q, t) within hops_per_cycle
 * bufferless    OUTPUT(p, t)        to REGISTER(p, t + 1), but to no LINK of cycle t
 *               at p in t           to LINK(p to q, t + 1)
 * input buffers at p in t           to INPUT(p, t + 1), which leads only to the next INPUT or to a consumer at p
 * spills        OUTPUT or REGISTER  to SPILL(p, t), which leads only to the next SPILL or, once the delay has passed,
 *                                   to a consumer anywhere
 * shared files  a result of p in t  may start at SHARED(p, t) as at a REGISTER, and takes the row's write port in t - 1
 *               SHARED(p, t)        to SHARED(p, t + 1), for II steps at most, or to a consumer, a MOVE or an INPUT of
 *                                   any PE in p's row
 * </pre>
 *
 * <p>A crossbar's {@link Switches.Trait}s and ports change these rules:
 *
 * <pre>
 * no HOLDS_RESULT       no OUTPUT follows an OUTPUT
 * no READS_OWN_RESULT   a way neither starts at a REGISTER nor ends at an OUTPUT
 * no LINK_LATCHES       no LINK follows a LINK of the cycle before
 * LINK_BUFFERS          LINK(l, t) or BUFFER(l, t) to BUFFER(l, t + 1), which is "at p" too. Neither leads to a
 *                       REGISTER, and in a cycle only one of the two leads on to a LINK or to the consumer
 * LINK_TURNAROUND       LINK(l, t) after an OUTPUT rules out a LINK(l, t + 1) after anything else
 * ports                 a value takes a write port in the cycle before it enters the REGISTERs, and a read port
 *                       in each cycle in which it leaves them
 * EXCLUSIVE_PORTS       no port of p is taken in a cycle in which a way ends at a LINK or BUFFER at p
 * </pre>
 *
 * <p>Equal steps in routes from one producer are one use of the resource, and must have the same step before them:
 * the routes of a value form a tree. Otherwise, modulo II, an OUTPUT and a LINK hold one value and a PE's REGISTERs and
 * INPUTs as many as it has. Modulo II a PE also issues one operation or MOVE, and completes one, with or without a
 * result, and the operations' {@link Demand}s fit their pools.
 *
 * <p>Where the fabric {@linkplain Fabric#indexesRegisters indexes registers}, a run of REGISTER or SHARED steps is in
 * one physical register, which must rotate if the run is longer than II, and each of an operation's
 * {@linkplain Fabric#presets presets} fills one that does not rotate. A {@link RegisterPlan} says which. A bus edge has
 * no route: its target issues one cycle after its source, in the same row.
 *
 * @param edge the index of the edge in its graph
 */
public record Route(int edge, List<Step> steps) {
    public Route {
        steps = List.copyOf(steps);
    }
}
