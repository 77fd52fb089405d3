package io.github.kinopax.core.internal.graph;

import io.github.kinopax.api.Expr;
import java.util.List;

/** Expressions compiled to JVM code in double precision. It holds scratch memory, so it serves one thread. */
public final class DoubleProgram {
    /** What generated code implements. */
    interface Code {
        void run(double[] in, double[] out, double[] scratch);
    }

    private final Code code;
    private final double[] scratch;

    private DoubleProgram(Code code, int slots) {
        this.code = code;
        scratch = new double[slots];
    }

    /** Compiles the outputs, which may use no variables but the inputs. */
    public static DoubleProgram compile(List<Expr> inputs, List<Expr> outputs) {
        DoubleEmitter emitter = new DoubleEmitter(new Graph(inputs, outputs));
        return new DoubleProgram(emitter.load(), emitter.slotCount());
    }

    /** Returns the same code with scratch memory of its own, for another thread. */
    public DoubleProgram copy() {
        return new DoubleProgram(code, scratch.length);
    }

    /** Computes the outputs from the inputs. The two arrays must be distinct. */
    public void evaluate(double[] inputs, double[] outputs) {
        code.run(inputs, outputs, scratch);
    }
}
