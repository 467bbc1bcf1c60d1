package dev.weft.engine.elaborate;

import dev.weft.model.scope.Scopes;
import dev.weft.model.source.Sources;
import dev.weft.model.syntax.Conditional;
import dev.weft.model.syntax.Constant;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.Group;
import dev.weft.model.syntax.Index;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Parameter;
import dev.weft.model.syntax.Repetition;
import dev.weft.model.syntax.Selection;
import dev.weft.model.syntax.Subscript;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.ArrayList;
import java.util.List;

/** A member with the values of the parameters and indices around it. */
public record Bound(Member member, Environment environment) {
    private static final int MAX_MEMBERS = 1 << 20;

    /** Runs the {@code for} and {@code if} among some members, and gives the members that are left. */
    public static List<Bound> expand(List<Member> members, Environment environment, Budget budget) {
        List<Bound> expanded = new ArrayList<>();
        addAll(members, environment, expanded, budget);
        return expanded;
    }

    /** Bounds the work of one elaboration, however its loops and parts are nested. */
    public static final class Budget {
        private int spent;

        void spend(Member place) {
            if (++spent > MAX_MEMBERS) {
                throw Sources.error(place, "elaboration gives more than " + MAX_MEMBERS + " members");
            }
        }

        boolean isExhausted() {
            return spent > MAX_MEMBERS;
        }
    }

    /** Requirements go first, so that they speak before what a bad value leads to. */
    private static void addAll(List<Member> members, Environment environment, List<Bound> out, Budget budget) {
        Requirements.test(members, environment);
        members.forEach(member -> add(member, environment, out, budget));
    }

    private static void add(Member member, Environment environment, List<Bound> out, Budget budget) {
        if (member instanceof Repetition loop) {
            for (Value index : Values.items(environment.evaluate(loop.getRange()), loop.getRange())) {
                budget.spend(loop);
                Environment inner = environment.bind(loop.getIndex(), index);
                addAll(loop.getMembers(), inner, out, budget);
            }
        } else if (member instanceof Conditional choice) {
            add(
                    environment.holds(choice.getCondition()) ? choice.getThen() : choice.getOtherwise(),
                    environment,
                    out,
                    budget);
        } else if (member instanceof Group group) {
            addAll(group.getMembers(), environment, out, budget);
        } else if (member instanceof Constant constant) {
            Elaboration.checkType(constant, environment);
        } else if (member != null && !Requirements.isOne(member)) {
            budget.spend(member);
            out.add(new Bound(member, environment));
        }
    }

    public Value evaluate(Expression expression) {
        return environment.evaluate(expression);
    }

    int integer(Expression expression, int least, int most, String subject) {
        return Values.integerIn(evaluate(expression), least, most, subject, expression);
    }

    /** A dotted, indexed name with its indices evaluated. Its words are taken as they are, whatever else they name. */
    String path(Expression expression) {
        if (expression instanceof NameReference reference) {
            return reference.getName();
        } else if (expression instanceof Selection selection) {
            return path(selection.getBase()) + "." + selection.getMember();
        } else if (expression instanceof Subscript subscript) {
            return path(subscript.getBase()) + index(subscript.getIndex());
        }
        Value value = evaluate(expression);
        return value instanceof Value.Text text
                ? text.value()
                : Values.word(value)
                        .orElseThrow(() -> Values.mismatch("a name", value, expression))
                        .name();
    }

    String index(Expression expression) {
        return "[" + Values.integer(evaluate(expression), expression) + "]";
    }

    /** The name of a part, which a parameter or constant may stand for. */
    String partName(Expression expression) {
        if (expression instanceof NameReference reference
                && Scopes.resolve(reference)
                        .filter(name -> name instanceof Parameter || name instanceof Constant || name instanceof Index)
                        .isPresent()) {
            return Values.word(evaluate(reference)).map(Value.Word::name).orElse(reference.getName());
        }
        return path(expression);
    }
}
