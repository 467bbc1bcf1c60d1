package dev.weft.family.array.mapper.problem;

/**
 * A region's routing-resource graph for one cycle, which repeats modulo the II. It is immutable, and callers leave its
 * arrays alone.
 *
 * <p>A <em>node</em> is a place where a value can be in a cycle, and node p is the fresh result of PE p. An
 * <em>arc</em> leads to a node in the same cycle or the next. A value at a node <em>claims</em> resources. Under
 * through_pe a link only shows its PE's output register and cannot be contested by itself, so it is no node there.
 *
 * @param issues for each PE, what an operation claims, counted from its issue
 * @param completions the same, counted from its completion, for where latencies differ
 * @param outputs the same for an operation that has a result
 * @param demands for each operation and PE, what it claims at its issue beside the PE's own resources
 * @param files for each PE, if the fabric indexes registers; otherwise none
 */
public record Wiring(
        Node[] nodes,
        Resource[] resources,
        Claim[][] issues,
        Claim[] completions,
        Claim[] outputs,
        Claim[][][] demands,
        Files[] files) {
    /** The {@link Node#reach} of a node that no operation can read. */
    public static final int UNREADABLE = -1;

    /** What a node stands for. */
    public enum Place {
        /** The output register, with the result of an operation or, under through_pe, of a move. */
        RESULT,
        /** The output register, in a later cycle. */
        OUTPUT,
        REGISTER,
        /** The file of the PE's row, used as if it were the PE's own. */
        SHARED,
        LINK,
        BUFFER,
        INPUT,
        /** A port that lies between two steps of a route, and is none itself. */
        PORT
    }

    /**
     * @param owner the link of a link or buffer, and otherwise the PE
     * @param pe where the value is
     * @param reach over how many further links an operation can read the value, or {@link #UNREADABLE}
     * @param claims the first is of the resource that holds the value
     * @param now the nodes that it leads to in the same cycle
     * @param later those in the next
     */
    public record Node(Place place, int owner, int pe, int reach, Claim[] claims, int[] now, int[] later) {}

    /**
     * The resources of a PE's register files.
     *
     * @param presets where its operations' presets lie: its own file or its row's, in every cycle
     * @param fixed the part of that which does not rotate, booked in its first cycle only; negative if none rotates
     */
    public record Files(int own, int presets, int fixed) {}

    /** @param cost of one cycle's use while nothing competes for it */
    public record Resource(Shortage kind, int capacity, int cost) {}

    /** @param offset in which cycle, from -1 to 1, counted from that of the claimant */
    public record Claim(int resource, int offset, int amount) {
        static Claim of(int resource) {
            return new Claim(resource, 0, 1);
        }
    }
}
