package dev.weft.family.network;

import dev.weft.family.network.cores.CoreFacet;
import dev.weft.family.network.directory.DirectoryFacet;
import dev.weft.family.network.jobs.JobsFacet;
import dev.weft.family.network.modules.ModulesFacet;
import dev.weft.family.network.paths.PathsFacet;
import dev.weft.family.network.slices.SlicesFacet;
import dev.weft.family.network.tasks.TaskFacet;
import dev.weft.family.network.traffic.TrafficFacet;
import java.util.List;

/** The family's mechanisms, in the order in which their words are listed. */
final class Facets {
    static final List<Facet> ALL = List.of(
            new TrafficFacet(),
            new TaskFacet(),
            new SlicesFacet(),
            new JobsFacet(),
            new CoreFacet(),
            new DirectoryFacet(),
            new ModulesFacet(),
            new PathsFacet());

    private Facets() {}
}
