package dev.weft.kernel.loop;

import dev.weft.kernel.tree.Program;
import java.util.List;

/**
 * A kernel split between a host and an accelerator.
 *
 * @param host the kernel after unrolling
 * @param loops its innermost loops, in the order of the source
 */
public record LoweredKernel(Program host, List<PipelinedLoop> loops) {}
