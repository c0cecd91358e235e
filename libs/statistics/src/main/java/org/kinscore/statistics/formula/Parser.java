package org.kinscore.statistics.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kinscore.statistics.data.InputException;

/** Parses R's notation, with R's precedence, by precedence climbing. */
public final class Parser {
    static final int MAX_LENGTH = 4000;
    private static final int MAX_DEPTH = 50;
    /** A chain of operators is a tree as deep as it is long, and the tree is walked by recursion. */
    static final int MAX_OPERATORS = 400;

    private static final Pattern TOKEN =
            Pattern.compile("(?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+(?![\\p{L}_]))"
                    + "|(?<name>[\\p{L}\\p{N}_.][\\p{L}\\p{M}\\p{N}_.]*+)"
                    + "|(?<quoted>`[^`]++`|'[^']*+'|\"[^\"]*+\")"
                    + "|%in%|==|!=|<=|>=|&&|\\|\\||[-+*/^:~(),<>=!&|]");

    private static final Map<String, String> SYNONYMS =
            Map.of("&", "and", "&&", "and", "|", "or", "||", "or", "!", "not", "=", "==", "%in%", "in");
    private static final int NOT = 4;
    private static final int COMPARISON = 5;
    private static final int SIGN = 9;

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int next;
    private int depth;
    private int operators;

    private enum Kind {
        NUMBER,
        NAME,
        QUOTED,
        SYMBOL,
        END
    }

    private record Token(Kind kind, String text, int from, int to) {
        /** Returns the operator that this would be, in its one spelling. */
        String operator() {
            return kind == Kind.QUOTED ? "" : SYNONYMS.getOrDefault(text, text.toLowerCase(Locale.ROOT));
        }
    }

    private Parser(String text) {
        this.text = text;
    }

    /** Parses the whole text, or throws {@link InputException} with the place where it goes wrong. */
    public static Expression parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new InputException("A formula or condition may have " + MAX_LENGTH + " characters. Shorten it.");
        }
        Parser parser = new Parser(text);
        parser.tokenise();
        Expression whole = parser.expression(1);
        if (parser.peek().kind != Kind.END) {
            throw parser.expected(
                    "an operator (put a name with spaces in backticks, and such a value in quotes)",
                    parser.peek().from);
        }
        return whole;
    }

    private void tokenise() {
        Matcher matcher = TOKEN.matcher(text);
        int at = 0;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at))) {
                at++;
            } else if (matcher.region(at, text.length()).lookingAt()) {
                Kind kind = matcher.group("number") != null
                        ? Kind.NUMBER
                        : matcher.group("name") != null
                                ? Kind.NAME
                                : matcher.group("quoted") != null ? Kind.QUOTED : Kind.SYMBOL;
                tokens.add(new Token(kind, matcher.group(), at, matcher.end()));
                at = matcher.end();
            } else {
                throw expected(
                        "a name, a number, an operator or a closed quotation (put an unusual name in backticks)", at);
            }
        }
        tokens.add(new Token(Kind.END, "", at, at));
    }

    private static int precedence(String operator) {
        return switch (operator) {
            case "~" -> 1;
            case "or" -> 2;
            case "and" -> 3;
            case "==", "!=", "<", "<=", ">", ">=", "in" -> COMPARISON;
            case "+", "-" -> 6;
            case "*", "/" -> 7;
            case ":" -> 8;
            case "^" -> 10;
            default -> 0;
        };
    }

    private Expression expression(int lowest) {
        if (++depth > MAX_DEPTH) {
            throw new InputException("A formula or condition may nest " + MAX_DEPTH + " levels deep. Simplify it.");
        }
        int from = peek().from;
        Expression left = operand();
        while (precedence(peek().operator()) >= lowest) {
            String operator = tokens.get(next++).operator();
            if (++operators > MAX_OPERATORS) {
                throw new InputException(
                        "A formula or condition may have " + MAX_OPERATORS + " operators. Simplify it.");
            }
            int level = precedence(operator);
            Expression right = expression(operator.equals("^") ? level : level + 1);
            if (level == COMPARISON && precedence(peek().operator()) == COMPARISON) {
                throw expected("'and' between two comparisons, as in 'age >= 40 and age < 60',", peek().from);
            }
            left = new Expression.Binary(since(from), operator, left, right);
        }
        depth--;
        return left;
    }

    private Expression operand() {
        Token token = tokens.get(next++);
        String operator = token.operator();
        if (operator.equals("-") || operator.equals("+") || operator.equals("not")) {
            Expression operand = expression(operator.equals("not") ? NOT : SIGN);
            return new Expression.Unary(since(token.from), operator, operand);
        }
        if (operator.equals("(")) {
            List<Expression> inside = arguments();
            return inside.size() == 1 ? inside.get(0) : new Expression.Call(since(token.from), "c", inside);
        }
        if (token.kind == Kind.NAME && accept("(")) {
            List<Expression> arguments = arguments();
            return new Expression.Call(since(token.from), operator, arguments);
        }
        return switch (token.kind) {
            case NUMBER -> {
                double value = Double.parseDouble(token.text);
                if (Double.isInfinite(value)) {
                    throw expected("a number below 1e308 (put a code in quotes)", token.from);
                }
                yield new Expression.Constant(token.text, value);
            }
            case NAME -> new Expression.Name(token.text);
            case QUOTED -> {
                String inside = token.text.substring(1, token.text.length() - 1);
                yield token.text.startsWith("`") ? new Expression.Name(inside) : new Expression.Quoted(inside);
            }
            case SYMBOL, END -> throw expected("a name or a number", token.from);
        };
    }

    private List<Expression> arguments() {
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(expression(2));
        } while (accept(","));
        if (!accept(")")) {
            throw expected("a closing parenthesis", peek().from);
        }
        return arguments;
    }

    private boolean accept(String symbol) {
        boolean found = peek().operator().equals(symbol);
        next += found ? 1 : 0;
        return found;
    }

    private Token peek() {
        return tokens.get(next);
    }

    private String since(int from) {
        return text.substring(from, tokens.get(next - 1).to);
    }

    private InputException expected(String what, int at) {
        return new InputException("Cannot read '" + text + "': expected " + what
                + (at == text.length() ? " at the end." : " at '" + text.substring(at) + "'."));
    }
}
