package io.github.kinopax.core.internal.graph;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Expr.Operator;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.core.internal.backend.ValueNumbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Expressions as a numbered list of nodes, operands first, in which no term appears twice. */
public final class Graph {
    private final List<Expr> nodes = new ArrayList<>();
    private final List<int[]> operands = new ArrayList<>();
    private final List<Integer> inputOf = new ArrayList<>();
    private final int[] outputs;

    /** Numbers the terms of the outputs, which may use no variables but the inputs. */
    public Graph(List<Expr> inputs, List<Expr> outputs) {
        Map<Expr, Integer> inputIndex = new HashMap<>();
        for (int i = 0; i < inputs.size(); i++) {
            inputIndex.put(inputs.get(i), i);
        }
        Map<Expr, Integer> numbers = new HashMap<>();
        ValueNumbers distinct = new ValueNumbers();
        for (Expr term : terms(outputs)) {
            int[] of = lookUp(numbers, term.operands());
            int input = inputIndex.getOrDefault(term, -1);
            if (term.operator() == Operator.VARIABLE && input < 0) {
                throw new InvalidInputException("an expression uses the variable '" + term
                        + "' from somewhere else; build it from the variables that the method is given");
            }
            long payload = term.isConstant() ? Double.doubleToLongBits(term.value()) : input;
            int number = distinct.number(term.operator(), of, payload);
            if (number == nodes.size()) {
                nodes.add(term);
                operands.add(of);
                inputOf.add(input);
            }
            numbers.put(term, number);
        }
        this.outputs = lookUp(numbers, outputs);
    }

    private static int[] lookUp(Map<Expr, Integer> numbers, List<Expr> terms) {
        int[] found = new int[terms.size()];
        for (int i = 0; i < found.length; i++) {
            found[i] = numbers.getOrDefault(terms.get(i), -1);
        }
        return found;
    }

    /** Returns every term of the roots once, operands first. It does not recurse, since graphs can be deep. */
    public static List<Expr> terms(List<Expr> roots) {
        List<Expr> order = new ArrayList<>();
        Set<Expr> seen = new HashSet<>();
        Expr[] path = new Expr[16];
        int[] nextOperand = new int[path.length];
        for (Expr root : roots) {
            path[0] = root;
            nextOperand[0] = 0;
            for (int depth = seen.add(root) ? 0 : -1; depth >= 0; ) {
                List<Expr> operands = path[depth].operands();
                if (nextOperand[depth] == operands.size()) {
                    order.add(path[depth--]);
                    continue;
                }
                Expr operand = operands.get(nextOperand[depth]++);
                if (seen.add(operand)) {
                    if (++depth == path.length) {
                        path = Arrays.copyOf(path, 2 * depth);
                        nextOperand = Arrays.copyOf(nextOperand, 2 * depth);
                    }
                    path[depth] = operand;
                    nextOperand[depth] = 0;
                }
            }
        }
        return order;
    }

    /** Returns the number of nodes. */
    public int size() {
        return nodes.size();
    }

    /** Returns an expression that a node stands for. */
    public Expr term(int node) {
        return nodes.get(node);
    }

    /** Returns the nodes that a node is computed from. */
    public int[] operands(int node) {
        return operands.get(node);
    }

    /** Returns which input a node is, or −1. */
    public int input(int node) {
        return inputOf.get(node);
    }

    /** Returns the node of each output. */
    public int[] outputs() {
        return outputs;
    }

    /** Interprets the graph, with the same bits on every platform. {@link DoubleProgram} is far faster. */
    public double[] evaluate(double... inputs) {
        double[] values = new double[size()];
        for (int node = 0; node < values.length; node++) {
            int[] of = operands(node);
            if (of.length == 0) {
                values[node] = input(node) < 0 ? term(node).value() : inputs[input(node)];
            } else {
                int last = of.length - 1;
                values[node] = term(node)
                        .operator()
                        .apply(
                                values[of[0]],
                                values[of[Math.min(1, last)]],
                                values[of[Math.min(2, last)]],
                                values[of[last]]);
            }
        }
        double[] results = new double[outputs.length];
        for (int i = 0; i < results.length; i++) {
            results[i] = values[outputs[i]];
        }
        return results;
    }
}
