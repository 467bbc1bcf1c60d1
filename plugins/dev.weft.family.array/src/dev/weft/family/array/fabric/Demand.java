package dev.weft.family.array.fabric;

/**
 * One unit of something that several PEs share, which an operation takes in the cycle of its issue.
 *
 * @param pool what is shared, as messages name it; equal names are one pool
 * @param capacity how many units it has in a cycle
 */
public record Demand(String pool, int capacity) {}
