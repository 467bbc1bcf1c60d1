package dev.weft.explore.search;

import java.util.List;
import java.util.SplittableRandom;

/**
 * Adaptive threshold non-Pareto elimination (Meng, 2016). Each round, forests predict the objectives, their mistakes on
 * the evaluated designs give a threshold, and the candidates that the front beats by more than it are eliminated. The
 * most promising survivors are evaluated. An elimination lasts one round, since later forests know better.
 */
final class Atne {
    private static final int INITIAL_SAMPLES = 6;
    private static final int FINAL_SIZE = 5;

    private final List<Goal> goals;
    private final Settings settings;
    private final Ledger ledger;
    private final SplittableRandom random;
    private final Encoding encoding;
    private final Pool pool;
    private final List<Long> sample;
    private final Mining mining;

    Atne(Space space, List<Goal> goals, Settings settings, Ledger ledger) {
        this.goals = goals;
        this.settings = settings;
        this.ledger = ledger;
        this.random = new SplittableRandom(settings.seed());
        this.encoding = new Encoding(space);
        this.pool = new Pool(space, ledger, settings.pool(), random.split());
        this.sample = pool.candidates().stream().limit(Ted.MAX_CANDIDATES).toList();
        this.mining = new Mining(space, goals, settings.mining() ? sample : List.of());
    }

    void search() {
        ledger.pay(
                new Ted(encoding, sample).pick(Math.min(ledger.left(), Math.max(INITIAL_SAMPLES, settings.batch()))));
        boolean budgeted = settings.budget() != Settings.UNLIMITED;
        List<Long> ranked = pool.candidates();
        while (ledger.spent() < (budgeted ? settings.budget() : settings.pool())) {
            pool.renew(ranked, Pareto.front(ledger.evaluations(), goals));
            List<Long> open = pool.candidates();
            if (open.isEmpty() || budgeted && pool.isWhole() && open.size() <= ledger.left()) {
                ledger.pay(open);
                return;
            }
            Observations known = Observations.of(
                    ledger.evaluations(), goals, settings.learning().logarithmic());
            if (known.objectives().isEmpty()) {
                ledger.pay(open.stream().limit(settings.batch()).toList());
                ranked = List.of();
                continue;
            }
            Round round = new Round(known, open, encoding, settings.learning(), random);
            Ranking ranking = round.rank(settings.mining() ? mining.discards(known.feasible()) : design -> false);
            if (!budgeted && ranking.live().size() <= FINAL_SIZE) {
                ledger.pay(ranking.live());
                return;
            }
            ledger.pay(ranking.batch(settings.batch()));
            ranked = ranking.designs();
        }
    }
}
