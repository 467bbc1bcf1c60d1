package dev.weft.family.dataflow.partition;

import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.model.source.Cancellation;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The partitioners that a design can choose as its mapper. */
public enum Method {
    BASELINE("Partitions HyperOps into pairs of chains, which are sliced by level."),
    NIPA_C("Partitions HyperOps by parent affinity, from a part for each operation of an average step."),
    NIPA_M("Partitions HyperOps by parent affinity, from enough parts to keep all instruction memories busy."),
    ILPA("Partitions HyperOps by parent affinity, from parts whose sources fill a CE's pipeline."),
    CENTRALITY("Partitions HyperOps by cutting the edges of the highest betweenness."),
    KL("Partitions HyperOps into balanced halves, by Kernighan-Lin exchanges.");

    private final String help;

    Method(String help) {
        this.help = help;
    }

    public Vocabulary.Word word() {
        return new Vocabulary.Word(name().toLowerCase(Locale.ROOT), help);
    }

    public static Optional<Method> named(String mapper) {
        return Arrays.stream(values())
                .filter(method -> method.word().name().equals(mapper))
                .findFirst();
    }

    public Partitioner partitioner(Cancellation cancellation) {
        return new Merging(
                switch (this) {
                    case BASELINE -> Chains::partOf;
                    case NIPA_C -> Affinity::byConcurrency;
                    case NIPA_M -> Affinity::byBanks;
                    case ILPA -> Affinity::interleaved;
                    case CENTRALITY -> new Centrality(cancellation);
                    case KL -> new Bisection(cancellation);
                });
    }
}
