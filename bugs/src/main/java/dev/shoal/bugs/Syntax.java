package dev.shoal.bugs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model as it was written. */
final class Syntax {
    private Syntax() {}

    /** The declarations are the var list, in which a variable's indices are its extents. */
    record Program(List<Declaration> declarations, List<Statement> data, List<Statement> model) {}

    record Declaration(int line, Variable variable) {}

    sealed interface Statement {
        int line();
    }

    record Loop(int line, String counter, Expression values, List<Statement> body) implements Statement {}

    /** A statement that defines nodes. */
    sealed interface Relation extends Statement {
        Variable target();
    }

    /** A link on the left has become its inverse on the right. */
    record Logical(int line, Variable target, Expression value) implements Relation {}

    /** The text is all that follows the tilde. */
    record Random(
            int line,
            Variable target,
            Call distribution,
            @Nullable Bounds bounds,
            String text) implements Relation {}

    /** The letter is T, I or C. */
    record Bounds(char letter, Expression lower, Expression upper) {}

    sealed interface Expression {}

    record Literal(double value) implements Expression {}

    /** An index or a bound that is left out. */
    record Empty() implements Expression {}

    /** With no indices it is the whole variable. */
    record Variable(String name, List<Expression> indices) implements Expression {}

    record Call(String function, List<Expression> arguments) implements Expression {}

    /** Operators of one rank, applied from the left. There is one more operand than operators. */
    record Chain(List<String> operators, List<Expression> operands) implements Expression {}
}
