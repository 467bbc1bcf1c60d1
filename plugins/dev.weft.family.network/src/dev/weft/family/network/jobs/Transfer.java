package dev.weft.family.network.jobs;

/**
 * One job's move in a cycle of the overlay.
 *
 * @param isLocal whether it takes the link between two neighbours, and not the way through the tree
 */
record Transfer(int from, int to, boolean isLocal) {}
