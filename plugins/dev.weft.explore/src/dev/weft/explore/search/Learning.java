package dev.weft.explore.search;

/** How ATNE learns and how sure it must be to eliminate. */
public record Learning(int forests, int trees) {
    public static final Learning DEFAULT = new Learning(10, 50);
}
