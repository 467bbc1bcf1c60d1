package dev.weft.family.network.jobs;

import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;

/** All the jobs of one run, by number, with their sizes drawn. The children of a job have consecutive numbers. */
final class JobSet {
    static final int MOST_JOBS = 1 << 20;

    private final int[] sizes;
    private final int[] homes;
    private final int[] firstChild;
    private final int[] children;

    JobSet(List<JobGroup> groups, Random random) {
        sizes = new int[groups.stream().mapToInt(JobGroup::count).sum()];
        homes = new int[sizes.length];
        firstChild = new int[sizes.length];
        children = new int[sizes.length];
        int first = 0;
        int dealt = 0;
        for (JobGroup group : groups) {
            for (int job = 0; job < group.count(); job++) {
                sizes[first + job] = group.sizeOf(job, random);
                if (job < group.initial()) {
                    homes[first + job] = group.homes().length == 1
                            ? group.homes()[0]
                            : group.homes()[dealt++ % group.homes().length];
                } else {
                    homes[first + job] = RouterGraph.NONE;
                    int parent = first + group.parentOf().applyAsInt(job);
                    if (children[parent]++ == 0) {
                        firstChild[parent] = first + job;
                    }
                }
            }
            first += group.count();
        }
    }

    static void requireRoom(long jobs, Location place) {
        if (jobs > MOST_JOBS) {
            throw new ModelException(place, "a design has at most " + MOST_JOBS + " jobs, but this makes " + jobs);
        }
    }

    int count() {
        return sizes.length;
    }

    int size(int job) {
        return sizes[job];
    }

    /** The core that has a job at the start, or {@link RouterGraph#NONE} if it is spawned. */
    int home(int job) {
        return homes[job];
    }

    void forEachChild(int job, IntConsumer action) {
        for (int child = firstChild[job]; child < firstChild[job] + children[job]; child++) {
            action.accept(child);
        }
    }
}
