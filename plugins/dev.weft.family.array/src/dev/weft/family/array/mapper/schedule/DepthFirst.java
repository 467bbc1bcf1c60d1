package dev.weft.family.array.mapper.schedule;

/** Depth-first search with a stack of its own, since a chain of operations may be longer than Java's allows. */
final class DepthFirst {
    private DepthFirst() {}

    /** Every vertex, each after those first reached through it. The roots must reach them all. */
    static int[] postOrder(int[] roots, int[][] children) {
        int[] order = new int[children.length];
        int[] stack = new int[children.length];
        int[] nextChild = new int[children.length];
        boolean[] seen = new boolean[children.length];
        int count = 0;
        for (int root : roots) {
            int depth = 0;
            if (!seen[root]) {
                seen[root] = true;
                stack[depth++] = root;
            }
            while (depth > 0) {
                int vertex = stack[depth - 1];
                if (nextChild[vertex] == children[vertex].length) {
                    order[count++] = stack[--depth];
                    continue;
                }
                int child = children[vertex][nextChild[vertex]++];
                if (!seen[child]) {
                    seen[child] = true;
                    stack[depth++] = child;
                }
            }
        }
        return order;
    }
}
