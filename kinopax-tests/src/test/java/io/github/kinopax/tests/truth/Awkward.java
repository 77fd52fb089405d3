package io.github.kinopax.tests.truth;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A seeded robot that is hard to plan truly for, and scenes for it. Its task is 10 m long. */
final class Awkward {
    final Robot robot;

    private final Random random;
    private final double corner;
    private final double side;
    private final double speed;
    private final double bound;

    Awkward(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        corner = chance(4) ? 5e5 : 0;
        side = chance(6) ? 1e4 : 10;
        speed = spread(2, 30);
        bound = chance(4) ? 1e6 : speed;
        Robot made = switch (random.nextInt(4)) {
            case 0 -> puck();
            case 1 -> car();
            case 2 -> boat();
            default -> flier();
        };
        made = made.stepping(chance(6) ? Integration.euler(0.1) : Integration.rk4(chance(2) ? 0.1 : 0.25));
        made = chance(2) ? gusty(made) : made;
        robot = chance(2) ? ruled(made) : made;
    }

    private boolean chance(int in) {
        return random.nextInt(in) == 0;
    }

    private double spread(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private Robot puck() {
        double drag = chance(2) ? spread(1, 200) : 0;
        double radius = chance(2) ? 0 : 0.2;
        return Robot.puck(bound, speed * (1 + drag))
                .plus(2, (x, u) -> x.get(2).times(-drag))
                .plus(3, (x, u) -> x.get(3).times(-drag))
                .shaped(x -> Body.sphere(x.position(), radius));
    }

    private Robot car() {
        double ahead = random.nextDouble(0.6);
        return Robot.of(
                        Space.of(
                                Coordinate.position("x"),
                                Coordinate.position("y"),
                                Coordinate.angle("heading"),
                                Coordinate.bounded("v", bound),
                                Coordinate.bounded("steer", 0.7)),
                        Space.of(Coordinate.bounded("a", speed), Coordinate.bounded("rate", 2)),
                        (x, u) -> List.of(
                                x.get(3).times(x.get(2).cos()),
                                x.get(3).times(x.get(2).sin()),
                                x.get(3).times(x.get(4).tan()).times(2),
                                u.get(0),
                                u.get(1)))
                .shaped(x -> Body.box(
                        List.of(
                                x.get(0).plus(x.get(2).cos().times(ahead)),
                                x.get(1).plus(x.get(2).sin().times(ahead))),
                        Rotation.heading(x.get(2)),
                        0.7,
                        0.3));
    }

    private Robot boat() {
        double lag = spread(0.002, 0.5);
        return Robot.of(
                        Space.of(
                                Coordinate.position("x"),
                                Coordinate.position("y"),
                                Coordinate.angle("heading"),
                                Coordinate.bounded("v", -1, bound),
                                Coordinate.bounded("r", 3)),
                        Space.of(Coordinate.bounded("thrust", speed), Coordinate.bounded("turn", 4)),
                        (x, u) -> List.of(
                                x.get(3).times(x.get(2).cos()),
                                x.get(3).times(x.get(2).sin()),
                                x.get(4),
                                u.get(0).minus(x.get(3).times(x.get(3).abs()).times(0.3)),
                                u.get(1).minus(x.get(4)).dividedBy(lag)))
                .shaped(x -> Body.box(x.position(), Rotation.heading(x.get(2)), 0.8, 0.2));
    }

    /** It moves along its own x axis, and carries a ball on an arm. */
    private Robot flier() {
        double spin = spread(2, 10);
        Space states = Space.of(
                Coordinate.position("x"),
                Coordinate.position("y"),
                Coordinate.position("z"),
                Coordinate.quaternion("qx"),
                Coordinate.quaternion("qy"),
                Coordinate.quaternion("qz"),
                Coordinate.quaternion("qw"));
        return Robot.of(
                        states,
                        Space.of(
                                Coordinate.bounded("v", 0, speed),
                                Coordinate.bounded("q", spin),
                                Coordinate.bounded("r", spin)),
                        (x, u) -> {
                            List<Expr> rates =
                                    new ArrayList<>(attitude(x).apply(List.of(u.get(0), Expr.ZERO, Expr.ZERO)));
                            Expr q = u.get(1).times(0.5);
                            Expr r = u.get(2).times(0.5);
                            rates.add(x.get(4).times(r).minus(x.get(5).times(q)));
                            rates.add(x.get(6).times(q).minus(x.get(3).times(r)));
                            rates.add(x.get(6).times(r).plus(x.get(3).times(q)));
                            rates.add(x.get(4).times(q).plus(x.get(5).times(r)).negate());
                            return rates;
                        })
                .shaped(x -> Body.sphere(
                        IntStream.range(0, 3)
                                .mapToObj(
                                        i -> x.get(i).plus(attitude(x).get(i, 1).times(0.5)))
                                .toList(),
                        0.15));
    }

    private static Rotation attitude(Variables x) {
        return Rotation.quaternion(x.get(3), x.get(4), x.get(5), x.get(6));
    }

    /** A strip across the way pushes the robot sideways. Its edges are sharp, or it is a narrow bell. */
    private Robot gusty(Robot calm) {
        double at = corner + random.nextDouble(3, 7);
        double width = spread(0.005, 0.5);
        Expr push = Expr.constant(spread(0.2, 3) * speed);
        return chance(2)
                ? calm.plus(1, (x, u) -> Expr.ifAtMost(x.get(0).minus(at).abs(), Expr.constant(width), push, Expr.ZERO))
                : calm.plus(
                        1,
                        (x, u) -> x.get(0)
                                .minus(at)
                                .dividedBy(width)
                                .squared()
                                .negate()
                                .exp()
                                .times(push));
    }

    /** A thin fence with a gate, a small disc to keep out of, or a band that a step function forbids. */
    private Robot ruled(Robot free) {
        double atX = corner + random.nextDouble(3, 7);
        double atY = corner + random.nextDouble(3, 7);
        double width = spread(0.002, 0.3);
        return switch (random.nextInt(3)) {
            case 0 ->
                free.keeping(
                        "fence",
                        x -> Expr.constant(width)
                                .minus(x.get(0).minus(atX).abs())
                                .min(x.get(1).minus(atY).abs().minus(1.5)));
            case 1 ->
                free.keeping(
                        "disc",
                        x -> Expr.constant(width + 0.3)
                                .minus(Expr.norm(
                                        List.of(x.get(0).minus(atX), x.get(1).minus(atY)))));
            default ->
                free.keeping(
                        "band",
                        x -> Expr.ifAtMost(
                                x.get(0).minus(atX).abs(),
                                Expr.constant(width),
                                x.get(1).minus(atY),
                                Expr.constant(-1)));
        };
    }

    /** Returns another scene: walls of no thickness, small boxes and balls. */
    Problem nextProblem() {
        int dimension = robot.states().indicesOf(Coordinate.Kind.POSITION).length;
        World.Builder world =
                World.between(Collections.nCopies(dimension, corner), Collections.nCopies(dimension, corner + side));
        for (int count = random.nextInt(2, 7); count > 0; count--) {
            double[] low = random.doubles(dimension, corner, corner + 9).toArray();
            low[0] = corner + random.nextDouble(2.8, 6.8);
            double[] high = Arrays.stream(low)
                    .map(value -> value + random.nextDouble(3))
                    .toArray();
            high[0] = low[0] + (chance(2) ? 0 : 0.4);
            world = chance(3) ? world.sphere(low, spread(0.01, 0.7)) : world.box(low, high);
        }
        double[] start = new double[robot.states().size()];
        double[] goal = random.doubles(dimension, corner + 2, corner + 8).toArray();
        System.arraycopy(random.doubles(dimension, corner + 2, corner + 8).toArray(), 0, start, 0, dimension);
        start[0] = corner + 0.8;
        goal[0] = corner + 9;
        start[start.length - 1] = dimension == 3 ? 1 : 0;
        return Problem.of(world.build(), start, Goal.position(goal, 0.8));
    }
}
