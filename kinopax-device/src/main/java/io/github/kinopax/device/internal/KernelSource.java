package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.backend.Tape;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;

/** Puts together what a device compiles: the sizes, a dialect, the model's tapes as functions, and the kernels. */
public final class KernelSource {
    private static final List<String> KERNEL_FILES = List.of(
            "group.h",
            "random.h",
            "shapes.h",
            "collision.h",
            "rollout.cl",
            "ordering.h",
            "tree.cl",
            "propagate.cl",
            "update.cl",
            "cost-rules.h",
            "cost-tree.cl");

    private final StringBuilder text = new StringBuilder();

    private KernelSource() {}

    /** Returns the whole source, which includes no other file. The tests of prisms and maps cost registers and compiling time, so they may be left out. */
    public static String of(RolloutProgram program, Dialect dialect, Shape shape, boolean allShapes) {
        return of(program, dialect, shape, allShapes, !growsCostTrees(program));
    }

    /** Returns whether a program measures what Kino-PAX+ needs. No planner then runs Kino-PAX on it, so that is not compiled until it is asked for. */
    static boolean growsCostTrees(RolloutProgram program) {
        return program.measureCount() > CostToGo.GOAL_DISTANCE;
    }

    static String of(RolloutProgram program, Dialect dialect, Shape shape, boolean allShapes, boolean searchTree) {
        KernelSource source = new KernelSource();
        source.define("SEARCH_TREE", searchTree ? 1 : 0);
        source.define("COST_TREE", growsCostTrees(program) ? 1 : 0);
        source.define("SHAPES", allShapes ? 1 : 0);
        source.defineShape(shape);
        source.defineContract();
        source.defineModel(program);
        source.include(dialect.header());
        source.include("lanes.h");
        source.function("modelStep", program.step());
        source.function("modelFinish", program.finish());
        KERNEL_FILES.forEach(source::include);
        return source.text.toString();
    }

    private void defineShape(Shape shape) {
        define("LANES", shape.lanes());
        define("GROUP_SIZE", shape.groupSize());
        define("GROUP_ROLLOUTS", shape.groupRollouts());
        define("TILE", shape.tile());
    }

    private void defineContract() {
        define("DRAW_CHANCE", RandomStreams.CHANCE);
        define("DRAW_STEPS", RandomStreams.STEPS);
        define("DRAW_CONTROL", RandomStreams.CONTROL);
        define("STATUS_INVALID", RolloutProgram.INVALID + "f");
        define("STATUS_ARRIVED", RolloutProgram.ARRIVED + "f");
        define("MEASURE_REGION", RolloutProgram.REGION);
        define("MEASURE_SUB_REGION", RolloutProgram.SUB_REGION);
        define("MEASURE_IN_GOAL", RolloutProgram.IN_GOAL);
        define("MEASURE_GOAL_DISTANCE", CostToGo.GOAL_DISTANCE);
        define("COST_LAYERS", CostRules.LAYERS + "u");
        define("NODE_BITS", CostRules.NODE_BITS);
        define("NO_BID", CostRules.NO_BID + "u");
        define("LAST_RANK", CostRules.LAST_RANK + "u");
        for (DeviceCostTree.CostCounter counter : DeviceCostTree.CostCounter.values()) {
            define("COST_COUNTER_" + counter, counter.ordinal());
        }
        define("SET_SLABS", SlabSets.SLABS);
        define("OBSTACLE_STRIDE", Obstacles.STRIDE);
        define("MAP_TILE", Obstacles.Cells.TILE + "u");
        define("SCENE_UNIFORMS", DeviceScene.SCENE_HEADER);
        define("LAYER_OBSTACLES", DeviceScene.LAYER_HEADER);
        for (Counter counter : Counter.values()) {
            define("COUNTER_" + counter, counter.ordinal());
        }
    }

    private void defineModel(RolloutProgram program) {
        define("STATE_SIZE", program.stateSize());
        define("CONTROL_SIZE", program.controlSize());
        define("CONTROL_LOW_BITS", bits(program.controlLow()));
        define("CONTROL_SPAN_BITS", bits(program.controlSpan()));
        define("MIN_STEPS", program.minSteps() + "u");
        define("STEP_CHOICES", (program.maxSteps() - program.minSteps() + 1) + "u");
        define("STEP_OUTPUTS", program.step().outputs().size());
        define("MEASURE_COUNT", program.measureCount());
        StringJoiner sweeps = new StringJoiner(" ");
        int at = program.stateSize() + 2;
        for (Sweep sweep : program.sweeps()) {
            sweeps.add("test(" + at + ", " + (sweep == Sweep.ORIENTED) + ")");
            at += sweep.size();
        }
        define("FOR_EACH_SWEEP(test)", sweeps);
    }

    private void define(String name, Object value) {
        text.append("#define ").append(name).append(' ').append(value).append('\n');
    }

    private void include(String file) {
        try (InputStream in = Objects.requireNonNull(KernelSource.class.getResourceAsStream(file), file)) {
            text.append('\n').append(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void function(String name, Tape tape) {
        text.append("\nDEVICE void " + name + "(const real *in, GLOBAL const float *RESTRICT uniforms, real *out) {\n");
        for (int i = 0; i < tape.instructions().size(); i++) {
            text.append("    const real v" + i + " = "
                    + expression(tape.instructions().get(i)) + ";\n");
        }
        for (int i = 0; i < tape.outputs().size(); i++) {
            text.append("    out[" + i + "] = v" + tape.outputs().get(i) + ";\n");
        }
        text.append("}\n");
    }

    private static String expression(Tape.Instruction instruction) {
        String[] v = instruction.operands().stream().map(i -> "v" + i).toArray(String[]::new);
        int immediate = instruction.immediate();
        return switch (instruction.op()) {
            case CONSTANT -> "(real)(floatOfBits(" + hex(immediate) + "))";
            case INPUT -> "in[" + immediate + "]";
            case UNIFORM -> "(real)(uniforms[" + immediate + "])";
            case ADD -> v[0] + " + " + v[1];
            case SUBTRACT -> v[0] + " - " + v[1];
            case MULTIPLY -> v[0] + " * " + v[1];
            case DIVIDE -> v[0] + " / " + v[1];
            case FMA -> "fma(" + v[0] + ", " + v[1] + ", " + v[2] + ")";
            case NEGATE -> "-" + v[0];
            case ABS -> "fabs(" + v[0] + ")";
            case SQRT -> "sqrt(" + v[0] + ")";
            case IF_AT_MOST -> v[0] + " <= " + v[1] + " ? " + v[2] + " : " + v[3];
            case TO_EXPONENT -> "realOfBits(bitsOfReal(" + v[0] + ") << 23)";
            case FROM_EXPONENT -> "realOfBits(bitsOfReal(" + v[0] + ") >> 23 | 0x4B000000u)";
        };
    }

    private static String bits(float[] values) {
        StringJoiner list = new StringJoiner(", ", "{", "}");
        for (float value : values) {
            list.add(hex(Float.floatToRawIntBits(value)));
        }
        return list.toString();
    }

    private static String hex(int bits) {
        return "0x" + Integer.toHexString(bits) + "u";
    }
}
