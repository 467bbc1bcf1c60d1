package dev.weft.kernel.typing;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Scalar;
import dev.weft.kernel.tree.Stmt;
import dev.weft.kernel.tree.Tag;
import dev.weft.kernel.tree.Trees;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Argument;
import dev.weft.model.syntax.Call;
import dev.weft.model.syntax.Direction;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.Function;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Parameter;
import dev.weft.model.value.Arguments;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Types one call with its own copy of the function. Arrays are passed by reference, and scalars by value, with
 * {@code out} ones copied back. A parameter without a type is a constant if its argument is one, and otherwise takes
 * the argument's type.
 */
final class FunctionCall {
    private final Routine caller;
    private final ExpressionTyper expressions;
    private final Function function;
    private final Call call;
    private final List<Scalar> scalars = new ArrayList<>();
    private final List<Expr> values = new ArrayList<>();
    private final List<Stmt> copyOut = new ArrayList<>();

    FunctionCall(Routine caller, ExpressionTyper expressions, Function function, Call call) {
        this.caller = caller;
        this.expressions = expressions;
        this.function = function;
        this.call = call;
    }

    Typed type(boolean needsValue) {
        if (needsValue && function.getResult() == null) {
            throw Sources.error(
                    call,
                    Wording.quote(function.getName()) + " has no result; declare one, as in `function f(x: i32): i32`");
        }
        Map<Parameter, Argument> given = Arguments.match(
                function,
                function.getParameters(),
                call.getArguments(),
                argument -> Optional.ofNullable(argument.getName()),
                Sources::span);
        Routine callee = caller.call(function, constants(given), call);
        for (Parameter parameter : function.getParameters()) {
            if (callee.environment().lookUp(parameter).isEmpty()) {
                pass(parameter, given.get(parameter).getValue(), callee);
            }
        }
        List<Stmt> body = new StatementTyper(callee).functionBody(function);
        Optional<Scalar> result = callee.result();
        Expr value = result.<Expr>map(Expr.Read::new).orElse(Expr.Literal.of(false));
        return new Typed(
                new Expr.Invoke(function.getName(), scalars, values, body, copyOut, value),
                result.map(Scalar::element).orElse(ScalarType.BOOL));
    }

    private Environment constants(Map<Parameter, Argument> given) {
        Environment constants = caller.environment().top();
        for (Parameter parameter : function.getParameters()) {
            Argument argument = given.get(parameter);
            if (argument == null && (parameter.getValue() == null || isOutput(parameter))) {
                throw Sources.error(call, Arguments.missing(function, parameter));
            }
            if (argument == null) {
                constants = constants.bind(parameter, constants.evaluate(parameter.getValue()));
            } else if (parameter.getType() == null && !isOutput(parameter)) {
                Optional<Value> value = staticValue(argument.getValue());
                constants = value.isPresent() ? constants.bind(parameter, value.get()) : constants;
            }
        }
        return constants;
    }

    /** Only an {@code i32} is handed on as a constant, since a constant's value does not keep any other type. */
    private Optional<Value> staticValue(Expression argument) {
        if (!expressions.isStatic(argument) || array(argument).isPresent()) {
            return Optional.empty();
        }
        Typed typed = expressions.operand(argument);
        OptionalLong value = Trees.constantValue(typed.expr());
        return value.isPresent() && typed.type().equals(ScalarType.I32)
                ? Optional.of(Value.of(value.getAsLong()))
                : Optional.empty();
    }

    private Optional<Memory> array(Expression argument) {
        return argument instanceof NameReference name
                        && expressions.storage(name) instanceof Memory memory
                        && !memory.type().isScalar()
                ? Optional.of(memory)
                : Optional.empty();
    }

    private void pass(Parameter parameter, Expression argument, Routine callee) {
        if (isOutput(parameter) && expressions.isInSubscript()) {
            throw Sources.error(call, "a function that changes its arguments cannot be called in a subscript");
        }
        DataType type =
                parameter.getType() == null ? null : TypeNames.resolve(parameter.getType(), callee.environment());
        Optional<Memory> array = array(argument);
        if (array.isEmpty() && (type == null || type.isScalar())) {
            passScalar(parameter, argument, type == null ? null : type.element(), callee);
            return;
        }
        if (array.isEmpty() || type != null && !type.equals(array.get().type())) {
            throw Sources.error(
                    argument,
                    Wording.quote(parameter.getName()) + " is " + Wording.quote(type) + ", but is given "
                            + array.map(memory -> Wording.quote(memory.type())).orElse("no array"));
        }
        if (isOutput(parameter)) {
            expressions.requireWritable(caller.resolve((NameReference) argument).orElseThrow(), argument);
        }
        KernelTyper.declare(callee, parameter, array.get());
    }

    private void passScalar(Parameter parameter, Expression argument, ScalarType stated, Routine callee) {
        ExpressionTyper.Slot target = isOutput(parameter) ? expressions.target(argument) : null;
        Typed value;
        if (target != null) {
            ScalarType type = stated == null ? target.type() : stated;
            boolean startsAtZero = parameter.getDirection() == Direction.OUT;
            value = new Typed(
                    startsAtZero
                            ? new Expr.Literal(type.raw(), 0)
                            : Conversions.at(argument).convert(target.read(), type),
                    type);
        } else {
            value = stated == null
                    ? expressions.operand(argument)
                    : new Typed(expressions.convert(argument, stated), stated);
        }
        Scalar variable = new Scalar(parameter.getName(), value.type());
        KernelTyper.declare(callee, parameter, variable);
        scalars.add(variable);
        values.add(Conversions.at(argument).resize(value.expr(), value.type().raw()));
        if (target != null) {
            Expr back = Conversions.at(argument)
                    .convert(new Typed(new Expr.Read(variable), variable.element()), target.type());
            copyOut.add(target.write(back, new Tag(target.name().getName(), target.location())));
        }
    }

    private static boolean isOutput(Parameter parameter) {
        return parameter.getDirection() == Direction.OUT || parameter.getDirection() == Direction.INOUT;
    }
}
