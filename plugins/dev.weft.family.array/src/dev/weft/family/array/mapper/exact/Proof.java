package dev.weft.family.array.mapper.exact;

import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapper.exact.Question.Kind;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.model.source.Wording;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;

/** What is proved about the IIs from a lower bound on, and on which assumptions, in words. */
record Proof(MappingProblem problem, LowerBound bound, Map<Integer, Inquiry> inquiries) {
    /** The least II that is not ruled out. */
    int least() {
        int ii = bound.ii();
        while (refutedBy(ii).isPresent()) {
            ii++;
        }
        return ii;
    }

    private Optional<Kind> refutedBy(int ii) {
        return Optional.ofNullable(inquiries.get(ii))
                .flatMap(Inquiry::refutedBy)
                .map(kind -> kind == Kind.FOLDED_ROUTES ? Kind.ROUTES : kind);
    }

    /** Why no II is below {@link #least}. */
    String sentence() {
        int least = least();
        if (least == bound.ii()) {
            return bound.sentence();
        }
        StringJoiner reasons = new StringJoiner("; ");
        if (bound.ii() > 1) {
            reasons.add("below II " + bound.ii() + ", " + bound.cause());
        }
        int first = bound.ii();
        for (int ii = first; ii < least; ii++) {
            if (!refutedBy(ii + 1).equals(refutedBy(first))) {
                reasons.add("at II " + (ii == first ? "" : first + " to ") + ii + ", "
                        + reason(refutedBy(ii).orElseThrow()));
                first = ii + 1;
            }
        }
        return "II cannot go below " + least + ": " + reasons + " (proved for the whole array and any schedule length,"
                + " assuming the graph" + (problem.pins().isEmpty() ? "" : " and the pins") + " as given)";
    }

    private String reason(Kind kind) {
        return switch (kind) {
            case SLOTS -> "no placement gives each operation a slot, and each value time to travel and room to wait";
            case TREES ->
                problem.fabric().routing() == Routing.CROSSBAR
                        ? "no placement leaves enough links for the values"
                        : "no placement leaves enough issue slots to pass the values on";
            case ROUTES, FOLDED_ROUTES -> "no placement can be routed";
        };
    }

    /** Why {@link #least} is not settled, and what is known of it all the same. */
    String doubt(boolean cutShort) {
        int ii = least();
        OptionalInt patience = inquiries.containsKey(ii) ? inquiries.get(ii).refutedPatience() : OptionalInt.empty();
        return "at II " + ii
                + (cutShort ? " the time limit ended the search" : " the model is too large for the solver")
                + (patience.isEmpty()
                        ? ""
                        : ", but there is no mapping if each value lives at most "
                                + Wording.count(patience.getAsInt(), "cycle") + " longer than its dependences force");
    }
}
