package org.kinscore.statistics.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kinscore.statistics.data.InputException;

/**
 * The right side of a formula, expanded: {@code a * b} is {@code a + b + a:b}.
 *
 * @param products each term's factors; main effects come first, as in R
 */
public record Terms(boolean intercept, List<List<Expression>> products) {
    public static final String INTERCEPT = "(Intercept)";

    /** The most terms, and the most coefficients, that a model may have. */
    static final int MAX_TERMS = 200;

    /** Expands an expression; {@code intercept} holds unless it has {@code 1}, {@code - 1} or {@code 0}. */
    public static Terms of(Expression expression, boolean intercept) {
        Expansion expansion = new Expansion(intercept);
        List<List<Expression>> products =
                new ArrayList<>(expansion.expand(expression, true).values());
        products.sort(Comparator.comparingInt(List::size));
        return new Terms(expansion.intercept, List.copyOf(products));
    }

    /** Returns every distinct factor, in order of first use. */
    public List<Expression> factors() {
        Map<String, Expression> distinct = new LinkedHashMap<>();
        products.forEach(product -> product.forEach(factor -> distinct.putIfAbsent(key(factor), factor)));
        return List.copyOf(distinct.values());
    }

    /** Returns what two spellings of one factor share. Letter case counts in values alone, where Aa is not aa. */
    static String key(Expression factor) {
        return key(factor, false);
    }

    static Set<String> key(List<Expression> product) {
        return product.stream().map(Terms::key).collect(Collectors.toSet());
    }

    private static String key(Expression expression, boolean isValue) {
        if (expression instanceof Expression.Unary unary) {
            return "(" + unary.operator() + " " + key(unary.operand()) + ")";
        } else if (expression instanceof Expression.Binary binary) {
            String right = key(binary.right(), Set.of("==", "!=", "in").contains(binary.operator()));
            return "(" + key(binary.left()) + " " + binary.operator() + " " + right + ")";
        } else if (expression instanceof Expression.Call call) {
            return call.arguments().stream()
                    .map(argument -> key(argument, isValue && call.function().equals("c")))
                    .collect(Collectors.joining(", ", call.function() + "(", ")"));
        }
        return isValue || expression instanceof Expression.Quoted
                ? "'" + expression.source() + "'"
                : expression.source().toLowerCase(Locale.ROOT);
    }

    private static final class Expansion {
        private final Map<String, Integer> firstUse = new HashMap<>();
        private boolean intercept;

        Expansion(boolean intercept) {
            this.intercept = intercept;
        }

        Map<Set<String>, List<Expression>> expand(Expression expression, boolean added) {
            Map<Set<String>, List<Expression>> terms = new LinkedHashMap<>();
            if (expression instanceof Expression.Constant constant
                    && (constant.value() == 0 || constant.value() == 1)) {
                intercept = added == (constant.value() == 1);
            } else if (expression instanceof Expression.Unary unary
                    && unary.operand() instanceof Expression.Constant
                    && !unary.operator().equals("not")) {
                return expand(unary.operand(), added == unary.operator().equals("+"));
            } else if (expression instanceof Expression.Binary binary
                    && Set.of("+", "-", "*", ":").contains(binary.operator())) {
                return combine(binary, added);
            } else if (expression instanceof Expression.Name || expression instanceof Expression.Call) {
                firstUse.putIfAbsent(key(expression), firstUse.size());
                terms.put(Set.of(key(expression)), List.of(expression));
            } else {
                throw new InputException("'" + expression.source()
                        + "' is not a term of a formula. For arithmetic or a comparison, write I(" + expression.source()
                        + ").");
            }
            return terms;
        }

        private Map<Set<String>, List<Expression>> combine(Expression.Binary binary, boolean added) {
            String operator = binary.operator();
            var left = expand(binary.left(), added);
            var right = expand(binary.right(), added != operator.equals("-"));
            Map<Set<String>, List<Expression>> terms = new LinkedHashMap<>();
            if (!operator.equals(":")) {
                terms.putAll(left);
                right.forEach(terms::putIfAbsent);
            }
            if (operator.equals("-")) {
                terms.keySet().removeAll(right.keySet());
            } else if (!operator.equals("+")) {
                if (left.isEmpty() || right.isEmpty()) {
                    throw new InputException("'" + binary.source()
                            + "' crosses a term with a number. For arithmetic, write I(" + binary.source() + ").");
                }
                left.values()
                        .forEach(a -> right.values()
                                .forEach(b -> terms.computeIfAbsent(key(cross(a, b)), unused -> cross(a, b))));
            }
            if (terms.size() > MAX_TERMS) {
                throw new InputException("A formula may have " + MAX_TERMS + " terms. Take out some interactions.");
            }
            return terms;
        }

        private List<Expression> cross(List<Expression> a, List<Expression> b) {
            Map<Integer, Expression> factors = new TreeMap<>();
            Stream.concat(a.stream(), b.stream())
                    .forEach(factor -> factors.putIfAbsent(firstUse.getOrDefault(key(factor), 0), factor));
            return List.copyOf(factors.values());
        }
    }
}
