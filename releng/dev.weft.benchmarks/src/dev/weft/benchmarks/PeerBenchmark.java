package dev.weft.benchmarks;

import dev.weft.benchmarks.PublicGraphs.Mapped;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Maps the graphs for which a peer has a recorded result, on that peer's hardware. If a variable names a command that
 * runs the peer, the peer is measured too, and its time then counts instead of the recorded one.
 */
final class PeerBenchmark {
    private static final int SEEDS = 9;
    private static final int WARM_UP_ROUNDS = 3;
    private static final int LEAD_OVER_MORPHER = 10;

    /** @param ii empty if the peer found no mapping in that time */
    private record Peer(Optional<Integer> ii, double millis) {
        static Peer of(String ii, double millis) {
            return new Peer(ii.equals("-") ? Optional.empty() : Optional.of(Integer.parseInt(ii)), millis);
        }

        Object iiCell() {
            return ii.<Object>map(value -> value).orElse("none");
        }
    }

    /** @param lead how many times as fast Weft has to be */
    private record Case(Path graph, String architecture, Peer recorded, String variable, int lead) {}

    private PeerBenchmark() {}

    static void run(PublicGraphs graphs, Table table) {
        List<Case> cases = cases(graphs);
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            cases.forEach(each -> mapWithAllSeeds(graphs, each));
        }
        table.heading(
                "Graph", "Array", "Bound", "II", "ms", "MB", "Peer's II", "ms recorded", "ms here", "Ratio", "Met");
        for (Case each : cases) {
            List<Mapped> runs = mapWithAllSeeds(graphs, each);
            int ii = runs.stream().mapToInt(Mapped::ii).max().orElseThrow();
            int mii = runs.get(0).mii();
            double millis = Table.median(SEEDS, seed -> runs.get(seed).millis());
            Optional<Peer> measured = measure(each);
            Peer peer = measured.orElse(each.recorded());
            int peerIi = Math.min(
                    peer.ii().orElse(Integer.MAX_VALUE), each.recorded().ii().orElse(Integer.MAX_VALUE));
            boolean mustBeLower = each.graph().toString().contains("unroll") && mii < peerIi;
            boolean timeCounts = each.lead() > 1 || ii == peerIi;
            boolean met =
                    ii <= peerIi - (mustBeLower ? 1 : 0) && (!timeCounts || each.lead() * millis <= peer.millis());
            table.row(
                    PublicGraphs.name(each.graph()),
                    "`" + Path.of(each.architecture()).getFileName() + "`",
                    mii,
                    ii,
                    millis,
                    Table.median(SEEDS, seed -> runs.get(seed).megabytes()),
                    each.recorded().iiCell()
                            + (peer.ii().equals(each.recorded().ii()) ? "" : ", here " + peer.iiCell()),
                    each.recorded().millis(),
                    measured.<Object>map(Peer::millis).orElse(""),
                    Table.ratio(millis / peer.millis()),
                    table.verdict(met));
        }
    }

    private static List<Mapped> mapWithAllSeeds(PublicGraphs graphs, Case each) {
        return LongStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> graphs.map(each.graph(), each.architecture(), "modulo", seed)
                        .orElseThrow())
                .toList();
    }

    private static List<Case> cases(PublicGraphs graphs) {
        List<Case> cases = new ArrayList<>();
        for (String[] row : rows(graphs.resolve("cgra-mapper/peer-results.tsv"))) {
            Path graph = graphs.resolve("cgra-mapper/dfg/" + row[0] + ".dot");
            Peer recorded = Peer.of(row[3], Double.parseDouble(row[4]));
            cases.add(new Case(graph, "CgraMapperMesh", recorded, "WEFT_CGRA_MAPPER", 1));
        }
        for (String[] row : rows(graphs.resolve("morpher/peer-results.tsv"))) {
            // Of a range of seconds, the lower end counts.
            Peer recorded = Peer.of(row[5], 1000 * Double.parseDouble(row[7].replaceAll("^>|-.*", "")));
            String architecture = graphs.resolve("morpher/" + row[2]).toString();
            cases.add(new Case(
                    graphs.resolve("morpher/" + row[1]), architecture, recorded, "WEFT_MORPHER", LEAD_OVER_MORPHER));
        }
        return cases;
    }

    private static List<String[]> rows(Path file) {
        try {
            return Files.readAllLines(file).stream()
                    .skip(1)
                    .map(line -> line.split("\t"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The command gets the graph and any file of the architecture, and prints the II, or `-`, and milliseconds. */
    private static Optional<Peer> measure(Case each) {
        return Optional.ofNullable(System.getenv(each.variable())).map(program -> {
            List<String> command = new ArrayList<>(List.of(program, each.graph().toString()));
            if (Files.exists(Path.of(each.architecture()))) {
                command.add(each.architecture());
            }
            String[] words = Command.run(command, "").output().strip().split(" ");
            return Peer.of(words[0], Double.parseDouble(words[1]));
        });
    }
}
