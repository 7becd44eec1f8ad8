package dev.shoal.bugs;

import dev.shoal.bugs.Syntax.Expression;
import dev.shoal.bugs.Syntax.Statement;
import dev.shoal.bugs.grammar.BugsLexer;
import dev.shoal.bugs.grammar.BugsParser;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.Trees;
import org.jspecify.annotations.Nullable;

/** Reads model text into its {@link Syntax}. It stops at the first fault. */
final class SourceReader {
    static final int MOST_CHARACTERS = 500_000;

    /** Of the grammar's rules, about ten of which lie between one bracket and the next. */
    private static final int DEEPEST = 600;

    /** A message shows so many characters before a fault. */
    private static final int LEAD_IN = 30;

    private static final Map<String, String> INVERSE_LINKS =
            Map.of("log", "exp", "logit", "ilogit", "probit", "phi", "cloglog", "icloglog");

    private SourceReader() {}

    static Syntax.Program read(String source, Consumer<String> notices) {
        if (source.length() > MOST_CHARACTERS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The model is longer than the limit of %,d characters. Write loops, and put numbers in the data.",
                    MOST_CHARACTERS));
        }
        // A model that is copied from a paper has the printer's minus, tilde, star and circumflex.
        String typed = source.replace("\r\n", "\n")
                .replace('\r', '\n')
                .replaceAll("[\u2212\u2013]", "-")
                .replaceAll("[\u223C\u02DC]", "~")
                .replace('\u2217', '*')
                .replace('\u02C6', '^');
        String text = RScript.unwrap(typed, notices);
        BugsParser parser = new ShallowParser(new CommonTokenStream(new BugsLexer(CharStreams.fromString(text))));
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        parser.removeErrorListeners();
        parser.addErrorListener(new Complaint(text));
        BugsParser.ProgramContext program = parser.program();
        noteLooseRanges(program, notices);
        List<Syntax.Declaration> declarations = program.declarations() == null
                ? List.of()
                : program.declarations().variable().stream()
                        .map(each -> new Syntax.Declaration(each.start.getLine(), variable(each)))
                        .toList();
        return new Syntax.Program(
                declarations, program.data == null ? List.of() : block(program.data), block(program.model));
    }

    /** The same text is another range in WinBUGS, and either may give a model that runs. */
    private static void noteLooseRanges(BugsParser.ProgramContext program, Consumer<String> notices) {
        List<Integer> lines = new ArrayList<>();
        for (ParseTree range : Trees.findAllRuleNodes(program, BugsParser.RULE_range)) {
            ParseTree product = range.getParent().getParent();
            if (range.getChildCount() > 1
                    && (product.getChildCount() > 1 || product.getParent().getChildCount() > 1)) {
                lines.add(((ParserRuleContext) range).start.getLine());
            }
        }
        if (!lines.isEmpty()) {
            notices.accept("On " + Refusal.lines(lines) + ", arithmetic applies to a whole range, as in JAGS and R:"
                    + " 1:n+1 runs from 2. For a range that ends at n+1, as in WinBUGS, write 1:(n+1).");
        }
    }

    private static List<Statement> block(BugsParser.BlockContext block) {
        List<Statement> statements = new ArrayList<>();
        for (BugsParser.StatementContext statement : block.statement()) {
            int line = statement.start.getLine();
            BugsParser.LoopContext loop = statement.loop();
            if (loop != null) {
                statements.add(new Syntax.Loop(
                        line, loop.name().getText(), expression(loop.expression()), block(loop.block())));
            } else if (statement.block() != null) {
                statements.addAll(block(statement.block()));
            } else if (statement.logical() != null) {
                statements.add(logical(line, statement.logical()));
            } else {
                statements.add(random(line, statement.stochastic()));
            }
        }
        return statements;
    }

    private static Statement logical(int line, BugsParser.LogicalContext logical) {
        Expression value = expression(logical.expression());
        if (logical.link != null) {
            String inverse = INVERSE_LINKS.get(logical.link.getText());
            if (inverse == null) {
                throw Refusal.at(
                        line,
                        Names.shorten(logical.link.getText())
                                + " cannot stand on the left. The links are log, logit, probit"
                                + " and cloglog; put any other function's inverse on the right.");
            }
            value = new Syntax.Call(inverse, List.of(value));
        }
        return new Syntax.Logical(line, variable(logical.variable()), value);
    }

    private static Statement random(int line, BugsParser.StochasticContext random) {
        BugsParser.BoundsContext written = random.bounds();
        Syntax.Call distribution = new Syntax.Call(random.NAME().getText(), arguments(random.arguments()));
        String text = distribution.function() + "("
                + (random.arguments() == null ? "" : random.arguments().getText()) + ")";
        if (written == null) {
            return new Syntax.Random(line, variable(random.variable()), distribution, null, Names.shorten(text));
        }
        Syntax.Bounds bounds =
                new Syntax.Bounds(written.kind.getText().charAt(0), optional(written.lower), optional(written.upper));
        return new Syntax.Random(
                line, variable(random.variable()), distribution, bounds, Names.shorten(text + " " + written.getText()));
    }

    private static Syntax.Variable variable(BugsParser.VariableContext variable) {
        return new Syntax.Variable(
                variable.name().getText(),
                variable.index().stream()
                        .map(index -> optional(index.expression()))
                        .toList());
    }

    private static List<Expression> arguments(BugsParser.@Nullable ArgumentsContext arguments) {
        return arguments == null ? List.of() : expressions(arguments.expression());
    }

    private static Expression optional(@Nullable ParserRuleContext written) {
        return written == null ? new Syntax.Empty() : expression(written);
    }

    private static List<Expression> expressions(List<? extends ParserRuleContext> written) {
        List<Expression> expressions = new ArrayList<>();
        for (ParserRuleContext each : written) {
            expressions.add(expression(each));
        }
        return expressions;
    }

    private static Expression expression(ParserRuleContext written) {
        if (written instanceof BugsParser.SignedContext signed) {
            if (signed.negated != null) {
                return new Syntax.Chain(List.of("*"), List.of(new Syntax.Literal(-1), expression(signed.negated)));
            }
            Expression base = atom(signed.atom());
            return signed.exponent == null ? base : new Syntax.Call("pow", List.of(base, expression(signed.exponent)));
        }
        // Every other rank is operands with an operator between each pair.
        List<String> operators = new ArrayList<>();
        for (int i = 1; i < written.getChildCount(); i += 2) {
            operators.add(written.getChild(i).getText());
        }
        List<Expression> operands = expressions(written.getRuleContexts(ParserRuleContext.class));
        return operators.isEmpty() ? operands.get(0) : new Syntax.Chain(operators, operands);
    }

    private static Expression atom(BugsParser.AtomContext atom) {
        if (atom.NUMBER() != null) {
            return new Syntax.Literal(Double.parseDouble(atom.getText()));
        }
        if (atom.NAME() != null) {
            return new Syntax.Call(atom.NAME().getText(), arguments(atom.arguments()));
        }
        return atom.variable() != null ? variable(atom.variable()) : expression(atom.expression());
    }

    /** Bounds the depth of the tree, and so of every recursion over it. */
    private static final class ShallowParser extends BugsParser {
        private int depth;

        ShallowParser(CommonTokenStream tokens) {
            super(tokens);
        }

        @Override
        public void enterRule(ParserRuleContext context, int state, int rule) {
            if (++depth > DEEPEST) {
                throw Refusal.at(
                        getCurrentToken().getLine(),
                        "Brackets, loops or signs are nested too deeply. Give the inner parts names of their own.");
            }
            super.enterRule(context, state, rule);
        }

        @Override
        public void exitRule() {
            depth--;
            super.exitRule();
        }
    }

    /** Words a syntax error, with a cure for the habits that people bring from R. */
    private static final class Complaint extends BaseErrorListener {
        private final String text;

        Complaint(String text) {
            this.text = text;
        }

        @Override
        public void syntaxError(
                Recognizer<?, ?> from, Object symbol, int line, int column, String message, RecognitionException e) {
            Token token = (Token) symbol;
            BugsParser parser = (BugsParser) from;
            boolean begun = parser.getRuleInvocationStack().size() > 1;
            if (!begun && !text.contains("model")) {
                throw new InputException("The text holds no model. A BUGS model has the form: model { ... }");
            }
            if (token.getType() == Token.EOF) {
                throw Refusal.at(
                        line,
                        "The text ends too soon. Look for a bracket or comment that is never closed. If a script"
                                + " writes the model in pieces, give the file that it writes.");
            }
            String whole = text.lines().skip(line - 1L).findFirst().orElse("");
            int start = Math.min(whole.length(), Math.max(0, column - LEAD_IN));
            String near = Names.shorten(whole.substring(start).strip());
            throw Refusal.at(
                    line,
                    "Did not expect '" + Names.shorten(token.getText()) + "' at column " + (column + 1) + ", in: "
                            + near + " . " + cure(token.getText(), near, begun));
        }

        private static String cure(String token, String near, boolean begun) {
            if (!begun) {
                return "Keep only model { ... } in the file, with any data { ... } before it: no R code and no data.";
            }
            if (near.matches(".*\\b(if|else|while) ?[({].*")) {
                return "BUGS has no if: write ifelse(condition, a, b).";
            }
            return switch (token) {
                case "!" -> "For 'not x', write x == 0.";
                case "%" -> "For a %% b, write a - b * trunc(a / b).";
                case "&", "|" -> "Write && and ||.";
                case "<-" -> "If a comparison is meant, put a space between < and -. Else check the line before.";
                default -> "Check the brackets and commas here and on the line before.";
            };
        }
    }
}
