package io.github.kinopax.core.internal.graph;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Expr.Operator;
import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.api.backend.Tape.Op;
import io.github.kinopax.core.internal.backend.TapeBuilder;
import java.util.ArrayList;
import java.util.List;

/**
 * Lowers expressions to float tapes. Terms that depend on the query alone are left out: they become uniforms, which
 * the host computes once in double precision.
 */
public final class TapeCompiler {
    private final List<Expr> queryVariables;
    private final List<Expr> uniforms = new ArrayList<>();

    /** Starts a set of tapes that share their uniforms. */
    public TapeCompiler(List<Expr> queryVariables) {
        this.queryVariables = queryVariables;
    }

    /** Returns the tape that computes the outputs from the inputs. */
    public Tape compile(List<Expr> inputs, List<Expr> outputs) {
        List<Expr> variables = new ArrayList<>(inputs);
        variables.addAll(queryVariables);
        return new Lowering(new Graph(variables, outputs), inputs.size()).run();
    }

    /** Returns the graph from the query's variables to the uniforms of all tapes so far. */
    public Graph uniforms() {
        return new Graph(queryVariables, uniforms);
    }

    private final class Lowering {
        private final Graph graph;
        private final int inputCount;
        private final TapeBuilder tape = new TapeBuilder();
        private final Elementary elementary = new Elementary(tape);
        private final boolean[] varies;

        /** Each node's instruction plus one, or 0 while it has none. */
        private final int[] lowered;

        Lowering(Graph graph, int inputCount) {
            this.graph = graph;
            this.inputCount = inputCount;
            varies = new boolean[graph.size()];
            lowered = new int[graph.size()];
        }

        Tape run() {
            for (int node = 0; node < graph.size(); node++) {
                varies[node] = graph.input(node) >= 0 && graph.input(node) < inputCount;
                for (int operand : graph.operands(node)) {
                    varies[node] |= varies[operand];
                }
                if (varies[node]) {
                    lowered[node] = lower(node) + 1;
                }
            }
            return tape.build(values(graph.outputs()));
        }

        private int[] values(int[] nodes) {
            int[] values = new int[nodes.length];
            for (int i = 0; i < nodes.length; i++) {
                values[i] = value(nodes[i]);
            }
            return values;
        }

        private int value(int node) {
            Expr term = graph.term(node);
            if (lowered[node] == 0 && term.isConstant()) {
                lowered[node] = tape.constant(term.value()) + 1;
            } else if (lowered[node] == 0) {
                lowered[node] = tape.leaf(Op.UNIFORM, uniforms.size()) + 1;
                uniforms.add(term);
            }
            return lowered[node] - 1;
        }

        private int lower(int node) {
            int[] of = graph.operands(node);
            return switch (graph.term(node).operator()) {
                case CONSTANT, VARIABLE -> tape.leaf(Op.INPUT, graph.input(node));
                case ADD ->
                    isProduct(of[1])
                            ? fused(of[1], value(of[0]))
                            : isProduct(of[0]) ? fused(of[0], value(of[1])) : tape.op(Op.ADD, values(of));
                case SUBTRACT -> difference(of[0], of[1]);
                case MULTIPLY -> tape.op(Op.MULTIPLY, values(of));
                case DIVIDE ->
                    graph.term(of[1]).isConstant()
                            ? tape.op(
                                    Op.MULTIPLY,
                                    value(of[0]),
                                    tape.constant(1 / graph.term(of[1]).value()))
                            : tape.op(Op.DIVIDE, values(of));
                case NEGATE -> tape.op(Op.NEGATE, values(of));
                case ABS -> tape.op(Op.ABS, values(of));
                case SQRT -> tape.op(Op.SQRT, values(of));
                case IF_AT_MOST -> tape.op(Op.IF_AT_MOST, values(of));
                case MIN -> tape.min(value(of[0]), value(of[1]));
                case MAX -> tape.max(value(of[0]), value(of[1]));
                case ROUND -> elementary.round(value(of[0]));
                case SIN -> elementary.sin(value(of[0]));
                case COS -> elementary.cos(value(of[0]));
                case ATAN2 -> elementary.atan2(value(of[0]), value(of[1]));
                case EXP -> elementary.exp(value(of[0]));
                case LOG -> elementary.log(value(of[0]));
            };
        }

        /** Fuses a difference only where the sign goes into a constant, and so costs nothing. */
        private int difference(int a, int b) {
            if (isProduct(b) && graph.term(graph.operands(b)[1]).isConstant()) {
                int[] factors = graph.operands(b);
                return tape.op(
                        Op.FMA,
                        value(factors[0]),
                        tape.constant(-graph.term(factors[1]).value()),
                        value(a));
            }
            if (isProduct(a) && graph.term(b).isConstant()) {
                return fused(a, tape.constant(-graph.term(b).value()));
            }
            return tape.op(Op.SUBTRACT, value(a), value(b));
        }

        private boolean isProduct(int node) {
            return varies[node] && graph.term(node).operator() == Operator.MULTIPLY;
        }

        private int fused(int product, int addend) {
            int[] factors = graph.operands(product);
            return tape.op(Op.FMA, value(factors[0]), value(factors[1]), addend);
        }
    }
}
