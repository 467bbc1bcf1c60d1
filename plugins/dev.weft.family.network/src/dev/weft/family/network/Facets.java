package dev.weft.family.network;

import java.util.List;

/** The family's mechanisms, in the order in which their words are listed. */
final class Facets {
    static final List<Facet> ALL = List.of();

    private Facets() {}
}
