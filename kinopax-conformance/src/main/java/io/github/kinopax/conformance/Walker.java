package io.github.kinopax.conformance;

import static io.github.kinopax.api.backend.Tape.Op.ABS;
import static io.github.kinopax.api.backend.Tape.Op.ADD;
import static io.github.kinopax.api.backend.Tape.Op.CONSTANT;
import static io.github.kinopax.api.backend.Tape.Op.DIVIDE;
import static io.github.kinopax.api.backend.Tape.Op.FMA;
import static io.github.kinopax.api.backend.Tape.Op.FROM_EXPONENT;
import static io.github.kinopax.api.backend.Tape.Op.IF_AT_MOST;
import static io.github.kinopax.api.backend.Tape.Op.INPUT;
import static io.github.kinopax.api.backend.Tape.Op.MULTIPLY;
import static io.github.kinopax.api.backend.Tape.Op.NEGATE;
import static io.github.kinopax.api.backend.Tape.Op.SQRT;
import static io.github.kinopax.api.backend.Tape.Op.SUBTRACT;
import static io.github.kinopax.api.backend.Tape.Op.TO_EXPONENT;
import static io.github.kinopax.api.backend.Tape.Op.UNIFORM;

import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A program written as tapes, so that no compiler folds anything away. It has the most coordinates that a state may have,
 * and no body.
 *
 * <p>It walks along a line of regions, each one unit long, and off either end becomes invalid: below 0 with the region
 * −1. Every step also applies every operation to four coordinates that stay as they are.
 */
final class Walker {
    static final int STATE_SIZE = 32;
    static final int OPERANDS = 4;
    static final int PLACE = 4;

    /** The coordinate that holds the status of a step that stays on the line. */
    static final int STATUS = 5;

    /** Adding it and taking it away again rounds to a whole number. */
    private static final float ROUNDER = 0x1.8p23f;

    private static final int LAST_REGION = 0;
    private static final int LAST_SUB_REGION = 1;
    private static final int GOAL_FROM = 2;

    private final List<Tape.Instruction> instructions = new ArrayList<>();

    private Walker() {}

    static RolloutProgram program() {
        return new RolloutProgram(
                STATE_SIZE,
                new float[] {-0.2f, -1},
                new float[] {0.5f, 2},
                2,
                21,
                GOAL_FROM + 1,
                new Walker().step(),
                List.of(),
                new Walker().finish(),
                Optional.empty());
    }

    /** Returns a line whose goal is all from some place on. */
    static Scene line(int regions, int subRegions, float goalFrom) {

        return new Scene(
                new float[] {regions - 1f, subRegions - 1f, goalFrom},
                new double[STATE_SIZE],
                WorldIndex.of(World.none(), () -> {}),
                regions,
                subRegions);
    }

    /** Returns a root in the middle of a region. */
    static SearchTree.Root root(int region, float status) {
        float[] state = new float[STATE_SIZE];
        for (int i = 0; i < STATE_SIZE; i++) {
            state[i] = 1 + i / 7f;
        }
        state[PLACE] = region;
        state[STATUS] = status;
        return new SearchTree.Root(state, region, 0);
    }

    private Tape step() {
        List<Integer> outputs = new ArrayList<>();
        for (int i = 0; i <= STATUS; i++) {
            outputs.add(leaf(INPUT, i));
        }
        int speed = leaf(INPUT, STATE_SIZE + 1);
        int place = apply(ADD, outputs.get(PLACE), speed);
        outputs.set(PLACE, place);
        outputs.addAll(operations(outputs.get(0), outputs.get(1), outputs.get(2), outputs.get(3)));
        outputs.add(leaf(INPUT, STATE_SIZE + 2));
        // The rest shift along, so that writing one output before reading all inputs shows.
        while (outputs.size() < STATE_SIZE) {
            outputs.add(leaf(INPUT, outputs.size() - 1));
        }
        outputs.add(apply(FMA, speed, speed, leaf(INPUT, STATE_SIZE)));
        int invalid = constant(RolloutProgram.INVALID);
        int belowEnd = apply(IF_AT_MOST, place, leaf(UNIFORM, LAST_REGION), outputs.get(STATUS), invalid);
        outputs.add(apply(IF_AT_MOST, constant(0), place, belowEnd, invalid));
        return new Tape(instructions, outputs);
    }

    private List<Integer> operations(int a, int b, int c, int d) {
        return List.of(
                apply(ADD, a, b),
                apply(SUBTRACT, a, b),
                apply(DIVIDE, a, b),
                apply(FMA, a, b, c),
                apply(NEGATE, a),
                apply(ABS, a),
                apply(SQRT, a),
                apply(IF_AT_MOST, a, b, c, d),
                apply(TO_EXPONENT, a),
                apply(FROM_EXPONENT, a),
                // What an eager compiler would fuse, reorder, invert, drop, or take for a minimum or a maximum.
                apply(ADD, apply(MULTIPLY, a, b), c),
                apply(SUBTRACT, apply(ADD, c, d), d),
                apply(DIVIDE, a, constant(3)),
                apply(ADD, a, constant(0)),
                apply(MULTIPLY, a, constant(0)),
                apply(IF_AT_MOST, a, b, a, b),
                apply(IF_AT_MOST, a, b, b, a),
                apply(IF_AT_MOST, a, constant(Float.POSITIVE_INFINITY), constant(-0f), constant(Float.NaN)),
                apply(MULTIPLY, a, constant(Float.MIN_VALUE)));
    }

    private Tape finish() {
        int place = leaf(INPUT, PLACE);
        int last = leaf(UNIFORM, LAST_REGION);
        int zero = constant(0);
        int region = round(apply(IF_AT_MOST, place, last, place, last));
        int subRegion = round(apply(MULTIPLY, apply(ABS, leaf(INPUT, STATE_SIZE + 2)), leaf(UNIFORM, LAST_SUB_REGION)));
        return new Tape(
                instructions,
                List.of(
                        apply(IF_AT_MOST, zero, place, region, constant(-1)),
                        subRegion,
                        apply(IF_AT_MOST, leaf(UNIFORM, GOAL_FROM), place, constant(1), zero),
                        leaf(INPUT, STATE_SIZE),
                        subRegion));
    }

    private int round(int value) {
        return apply(SUBTRACT, apply(ADD, value, constant(ROUNDER)), constant(ROUNDER));
    }

    private int constant(float value) {
        return leaf(CONSTANT, Float.floatToRawIntBits(value));
    }

    private int leaf(Tape.Op op, int immediate) {
        instructions.add(new Tape.Instruction(op, List.of(), immediate));
        return instructions.size() - 1;
    }

    private int apply(Tape.Op op, Integer... operands) {
        instructions.add(new Tape.Instruction(op, List.of(operands), 0));
        return instructions.size() - 1;
    }
}
