package dev.weft.explore.search;

import java.util.ArrayList;
import java.util.List;

/**
 * Transductive experimental design: picks, one by one, the candidate that best represents what the earlier picks leave
 * unexplained under a Gaussian kernel.
 */
final class Ted {
    /** The kernel of so many candidates takes 32 MiB. */
    static final int MAX_CANDIDATES = 2048;

    private static final double NOISE = 0.1;

    /** Scores this close are a tie that rounding has broken. */
    private static final double TIE = 1e-12;

    private static final int BATCH = 256;

    private final List<Long> candidates;
    private final double[][] kernel;
    private final boolean[] picked;

    Ted(Encoding encoding, List<Long> designs) {
        candidates = designs.stream().sorted().toList();
        double[][] columns = encoding.of(candidates).positions();
        kernel = new double[candidates.size()][candidates.size()];
        picked = new boolean[candidates.size()];
        for (int i = 0; i < kernel.length; i++) {
            for (int j = 0; j <= i; j++) {
                double distance = 0;
                for (double[] column : columns) {
                    distance += (column[i] - column[j]) * (column[i] - column[j]);
                }
                kernel[i][j] = StrictMath.exp(-distance / 2);
                kernel[j][i] = kernel[i][j];
            }
        }
    }

    /** A space that does not fit is taken in turns: the candidates are topped up once a quarter are picked. */
    static void search(Space space, Settings settings, Ledger ledger) {
        Encoding encoding = new Encoding(space);
        Admitted designs = Admitted.shuffled(space, settings.seed());
        int capacity = Math.min(settings.pool(), MAX_CANDIDATES);
        List<Long> candidates = new ArrayList<>(designs.take(capacity));
        while (ledger.left() > 0 && !candidates.isEmpty()) {
            Ted ted = new Ted(encoding, candidates);
            int turn = Math.min(ledger.left(), designs.isExhausted() ? candidates.size() : (capacity + 3) / 4);
            for (int done = 0; done < turn; done += BATCH) {
                ledger.pay(ted.pick(Math.min(BATCH, turn - done)));
            }
            candidates.removeIf(ledger::isPaid);
            candidates.addAll(designs.take(capacity - candidates.size()));
        }
    }

    /** The next picks; fewer if the candidates run out. */
    List<Long> pick(int count) {
        List<Long> picks = new ArrayList<>();
        while (picks.size() < count) {
            int best = best();
            if (best < 0) {
                break;
            }
            picks.add(candidates.get(best));
            picked[best] = true;
            double[] explained = kernel[best].clone();
            for (int i = 0; i < kernel.length; i++) {
                double[] row = kernel[i];
                double weight = explained[i] / (explained[best] + NOISE);
                for (int j = 0; j < row.length; j++) {
                    row[j] -= weight * explained[j];
                }
            }
        }
        return picks;
    }

    private int best() {
        int best = -1;
        double highest = -1;
        for (int i = 0; i < kernel.length; i++) {
            if (!picked[i]) {
                double norm = 0;
                for (double entry : kernel[i]) {
                    norm += entry * entry;
                }
                double score = norm / (kernel[i][i] + NOISE);
                if (score > highest * (1 + TIE)) {
                    best = i;
                    highest = score;
                }
            }
        }
        return best;
    }
}
