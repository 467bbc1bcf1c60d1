package dev.weft.family.array.mapper.list;

import dev.weft.family.array.mapper.problem.Dice;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** The ways in which the operands of one operation could reach one of some PEs by one cycle. */
final class Delivery {
    private final Timetable table;
    private final Roads roads;
    private final Optional<Dice> dice;
    private final int cycle;
    private final List<Operand> operands;

    /** How soon a value is sent through global memory. */
    enum Spilling {
        NEVER,
        /** Once it is overwritten, and could have reached every PE. */
        WHEN_LOST,
        /** Whenever it has no route. */
        WHEN_BLOCKED,
        ALWAYS
    }

    /** What a search works with. */
    record Means(Timetable table, Roads roads, Optional<Dice> dice, int spillDelay) {}

    /** Transfers for all operands that do not collide. */
    record Plan(List<Transfer> transfers, int spills, int cost) {}

    private record Operand(int producer, int source, int earliestDeparture, boolean mayRoute, boolean maySpill) {}

    /** No value leaves before the time division begins. */
    Delivery(Means means, int[] producers, int[] pes, int divisionStart, int cycle, Spilling spilling) {
        table = means.table();
        roads = means.roads();
        dice = means.dice();
        this.cycle = cycle;
        operands = new ArrayList<>();
        for (int producer : producers) {
            int source = table.placement(producer).pe();
            int first = Math.max(table.finish(producer), divisionStart);
            int last = table.keptUntil(producer, cycle);
            boolean mayRoute = spilling != Spilling.ALWAYS && first <= last;
            boolean maySpill = spilling != Spilling.NEVER
                    && table.finish(producer) + means.spillDelay() <= cycle
                    && (spilling != Spilling.WHEN_LOST
                            || !mayRoute
                            || last < cycle && last + farthest(roads, source, pes) <= cycle);
            operands.add(new Operand(producer, source, first, mayRoute, maySpill));
        }
    }

    /** The most hops to any of the PEs that can be reached. */
    static int farthest(Roads roads, int source, int[] pes) {
        int most = 0;
        for (int pe : pes) {
            int hops = roads.leastHops(source, pe);
            most = hops == Roads.UNREACHABLE ? most : Math.max(most, hops);
        }
        return most;
    }

    /** A quick test, which passes every PE that has a plan. */
    boolean mayReach(int pe) {
        for (Operand operand : operands) {
            if (!operand.maySpill() && !isNear(operand, pe)) {
                return false;
            }
        }
        return true;
    }

    private boolean isNear(Operand operand, int pe) {
        return operand.mayRoute() && operand.earliestDeparture() + roads.leastHops(operand.source(), pe) <= cycle;
    }

    int leastSpills(int pe) {
        int spills = 0;
        for (Operand operand : operands) {
            spills += isNear(operand, pe) ? 0 : 1;
        }
        return spills;
    }

    /** Of a plan that has the least spills. */
    int leastCost(int pe) {
        int cost = 0;
        for (Operand operand : operands) {
            cost += isNear(operand, pe) ? roads.leastCost(operand.source(), pe) : 0;
        }
        return cost;
    }

    /** The operands are routed one after another, and each has its turn at being the first. Nothing stays booked. */
    Optional<Plan> plan(int pe) {
        Plan best = null;
        for (int first = 0; first < Math.max(1, operands.size()); first++) {
            Plan plan = planFrom(first, pe).orElse(best);
            if (best == null
                    || plan.spills() < best.spills()
                    || plan.spills() == best.spills() && plan.cost() < best.cost()) {
                best = plan;
            }
            if (best != null
                    && best.spills() == leastSpills(pe)
                    && (dice.isPresent() || best.cost() == leastCost(pe))) {
                break;
            }
        }
        return Optional.ofNullable(best);
    }

    private Optional<Plan> planFrom(int first, int pe) {
        List<Transfer> transfers = new ArrayList<>();
        Deque<Runnable> undo = new ArrayDeque<>();
        int spills = 0;
        int cost = 0;
        for (int i = 0; i < operands.size(); i++) {
            Optional<Transfer> found = transfer(operands.get((first + i) % operands.size()), pe);
            if (found.isEmpty()) {
                break;
            }
            transfers.add(found.get());
            undo.push(table.book(found.get()));
            spills += found.get().isSpilled() ? 1 : 0;
            for (int link : found.get().links()) {
                cost += roads.cost(link);
            }
        }
        undo.forEach(Runnable::run);
        return transfers.size() == operands.size() ? Optional.of(new Plan(transfers, spills, cost)) : Optional.empty();
    }

    private Optional<Transfer> transfer(Operand operand, int pe) {
        int producer = operand.producer();
        Optional<Transfer> routed = isNear(operand, pe)
                ? new RouteSearch(table, roads, dice, pe, cycle).find(producer, operand.earliestDeparture())
                : Optional.empty();
        return routed.isPresent() || !operand.maySpill()
                ? routed
                : Optional.of(Transfer.spilled(producer, table.finish(producer), pe, cycle));
    }
}
