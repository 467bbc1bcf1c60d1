package dev.weft.formats.c;

import dev.weft.formats.c.clang.Node;
import dev.weft.formats.c.code.Exits;
import dev.weft.formats.c.code.Operator;
import dev.weft.formats.c.code.Step;
import dev.weft.formats.c.code.Steps;
import dev.weft.formats.c.code.Term;
import dev.weft.formats.c.code.Terms;
import dev.weft.formats.c.code.Variable;
import dev.weft.kernel.data.ScalarType;
import dev.weft.model.source.Location;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Translates the statements of one function, or of one inlined copy of it. */
final class Statements {
    private static final Pattern COMPLETE_UNROLLING =
            Pattern.compile("\\W*(pragma\\s+)?(GCC\\s+)?unroll\\s*|.*\\bunroll\\s*\\(\\s*full\\b.*", Pattern.DOTALL);
    private static final int MAX_FACTOR = 1 << 16;

    private final Translator translator;
    private final Code code;
    private final Expressions expressions;
    private final Consumer<Optional<Node>> leave;
    private final Deque<Variable> breaks = new ArrayDeque<>();
    private final Deque<Variable> continues = new ArrayDeque<>();

    /** The consumer translates a {@code return}, given its value. */
    Statements(Translator translator, Consumer<Optional<Node>> leave) {
        this.translator = translator;
        this.code = translator.code();
        this.expressions = translator.expressions();
        this.leave = leave;
    }

    void translateBody(Node function) {
        function.children("CompoundStmt").forEach(this::translate);
    }

    private List<Step> block(Node statement) {
        return code.block(() -> translate(statement));
    }

    private void translate(Node node) {
        if (!node.isPresent()) {
            return;
        }
        code.at(node.location());
        if (node.has("valueCategory")) {
            code.sequence(() -> expressions.effect(node));
            return;
        }
        if (node.has("hasInit") || node.has("hasVar")) {
            throw Refusals.of(node);
        }
        switch (node.kind()) {
            case "CompoundStmt", "NullStmt", "LabelStmt" -> node.children().forEach(this::translate);
            case "DeclStmt" -> node.children("VarDecl").forEach(this::declare);
            case "IfStmt" -> branch(node);
            case "ForStmt", "WhileStmt", "DoStmt" -> loop(node, 1);
            case "AttributedStmt" -> attributed(node);
            case "SwitchStmt" -> select(node);
            case "BreakStmt" -> code.add(new Step.Exit(breaks.peek(), code.location()));
            case "ContinueStmt" -> code.add(new Step.Exit(continues.peek(), code.location()));
            case "ReturnStmt" -> leave.accept(node.children().stream().findFirst());
            default -> throw Refusals.of(node);
        }
    }

    private void declare(Node variable) {
        code.at(variable.location());
        if (variable.has("init") || variable.has("isUsed") || variable.has("isReferenced")) {
            code.sequence(() -> translator.variables().declareLocal(variable));
        }
    }

    private void branch(Node node) {
        Term condition = expressions.condition(node.child(0));
        if (condition instanceof Term.Constant) {
            // What a constant switches off, such as printing for debugging, need not be supported.
            node.children().stream()
                    .skip(Terms.is(condition, 1) ? 1 : 2)
                    .limit(1)
                    .forEach(this::translate);
            return;
        }
        List<Step> then = block(node.child(1));
        List<Step> otherwise = node.children().size() > 2 ? block(node.child(2)) : List.of();
        code.add(new Step.If(condition, then, otherwise, code.location()));
    }

    private void attributed(Node node) {
        int unrolling = 1;
        for (Node hint : node.children("LoopHintAttr")) {
            String text = hint.text().lines().findFirst().orElse("");
            if (hint.child(0).isPresent() && text.contains("unroll")) {
                long factor = Terms.integer(expressions.value(hint.child(0))).orElse(1);
                unrolling = (int) Math.max(1, Math.min(factor, MAX_FACTOR));
            } else if (COMPLETE_UNROLLING.matcher(text).matches()) {
                unrolling = Step.COMPLETELY;
            }
        }
        if (unrolling == 1) {
            translate(node.last());
        } else {
            loop(node.last(), unrolling);
        }
    }

    private Variable flag(String name) {
        return Variable.local(name, ScalarType.BOOL, code.location());
    }

    private void loop(Node node, int unrolling) {
        boolean counted = node.is("ForStmt");
        if (counted) {
            if (node.child(1).isPresent()) {
                throw Refusals.of(node.child(1));
            }
            translate(node.child(0));
        }
        code.at(node.location());
        Variable done = flag("done");
        breaks.push(done);
        List<Step> steps = code.block(() -> {
            if (node.is("DoStmt")) {
                testAfter(node, unrolling);
            } else {
                testBefore(node, node.child(counted ? 2 : 0), unrolling);
            }
        });
        code.addAll(Exits.remove(steps, breaks.pop()));
    }

    private List<Step> iteration(Node body) {
        continues.push(flag("skipped"));
        List<Step> steps = block(body);
        return Exits.remove(steps, continues.pop());
    }

    private void testBefore(Node node, Node test, int unrolling) {
        Code.Piece<Code.Piece<Term>> tested = code.apart(
                () -> code.withIncrements(() -> test.isPresent() ? expressions.truth(test) : Terms.truth(true)));
        List<Step> increments = tested.value().steps();
        List<Step> body = Steps.concat(increments, iteration(node.last()));
        if (node.is("ForStmt")) {
            body.addAll(block(node.child(3)));
        }
        // The side effects of the condition happen before the first test, and again before each further one.
        body.addAll(tested.steps());
        code.addAll(tested.steps());
        code.add(new Step.While(tested.value().value(), body, unrolling, code.location()));
        code.addAll(increments);
    }

    private void testAfter(Node node, int unrolling) {
        List<Step> body = iteration(node.child(0));
        Term.Read again = flag("again").read();
        Code.Piece<Term> test = code.apart(() -> {
            code.at(node.child(1).location());
            Term condition = expressions.condition(node.child(1));
            code.note(again, condition);
            return condition;
        });
        if (Terms.is(test.value(), 0)) {
            code.addAll(Steps.concat(body, test.steps()));
        } else {
            code.note(again, Terms.truth(true));
            code.add(new Step.While(again, Steps.concat(body, test.steps()), unrolling, code.location()));
        }
    }

    /** The statements after some labels of a {@code switch}. */
    private record Case(List<Term> tests, boolean otherwise, List<Step> steps, Location location) {}

    private void select(Node node) {
        Term value = expressions.settled(node.child(0));
        Term selector = value.operands().isEmpty() ? value : code.keep(value);
        Variable done = flag("chosen");
        breaks.push(done);
        List<Case> cases = new ArrayList<>();
        for (Node statement : node.last().is("CompoundStmt") ? node.last().children() : List.of(node.last())) {
            Node inner = statement;
            List<Term> tests = new ArrayList<>();
            boolean otherwise = false;
            for (; inner.is("CaseStmt") || inner.is("DefaultStmt"); inner = inner.last()) {
                otherwise |= inner.is("DefaultStmt");
                matches(selector, inner).ifPresent(tests::add);
            }
            if (inner != statement) {
                cases.add(new Case(tests, otherwise, new ArrayList<>(), statement.location()));
            }
            List<Step> steps = block(inner);
            if (steps.stream().anyMatch(Step.Declare.class::isInstance) && inner.is("DeclStmt")) {
                throw inner.fault("put an array that is declared in a `switch` into a block of its own");
            }
            if (!cases.isEmpty()) {
                cases.get(cases.size() - 1).steps().addAll(steps);
            }
        }
        breaks.pop();
        code.addAll(Exits.remove(chain(cases), done));
    }

    private Optional<Term> matches(Term selector, Node label) {
        List<Term> limits = label.children().subList(0, label.children().size() - 1).stream()
                .map(limit -> Terms.cast(expressions.value(limit), selector.type()))
                .toList();
        if (limits.size() < 2) {
            return limits.stream().findFirst().map(limit -> Terms.binary(Operator.EQ, selector, limit));
        }
        return Optional.of(Terms.binary(
                Operator.BOTH,
                Terms.binary(Operator.GE, selector, limits.get(0)),
                Terms.binary(Operator.LE, selector, limits.get(1))));
    }

    /** A case that falls through gets a copy of the next. */
    private static List<Step> chain(List<Case> cases) {
        for (int i = cases.size() - 2; i >= 0; i--) {
            List<Step> steps = cases.get(i).steps();
            if (!Steps.alwaysMeets(steps, step -> step instanceof Step.Exit || step instanceof Step.Return)) {
                steps.addAll(cases.get(i + 1).steps());
            }
        }
        List<Step> chain = cases.stream()
                .filter(Case::otherwise)
                .map(Case::steps)
                .findFirst()
                .orElse(List.of());
        for (int i = cases.size() - 1; i >= 0; i--) {
            Case one = cases.get(i);
            if (!one.otherwise()) {
                Term test =
                        one.tests().stream().reduce(Terms.truth(false), (a, b) -> Terms.binary(Operator.EITHER, a, b));
                chain = List.of(new Step.If(test, one.steps(), chain, one.location()));
            }
        }
        return chain;
    }
}
