package io.github.kinopax.dynamics;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.Variables;
import java.util.List;

/** Dynobench's {@code car1_v0}: a car with one trailer, which must not jackknife. */
public final class Car1 extends BuiltInModel {
    private final Space states = Space.of(position("x"), position("y"), angle("heading"), angle("trailer_heading"));
    private final Space controls =
            Space.of(between("speed", "min_speed", "max_speed"), bounded("steering", acute("max_steering")));
    private final double wheelbase = positive("wheelbase");
    private final double hitchLength = positive("hitch_length");
    private final double maxHitchAngle = halfTurnAtMost("max_hitch_angle");
    private final Slab car = Slab.of(this, "length", "width");
    private final Slab trailer = Slab.of(this, "trailer_length", "trailer_width");

    /** Makes {@code car1_v0}. */
    public Car1() {
        this(stepping(0.1, 2, 15)
                .and("wheelbase", 0.25)
                .and("hitch_length", 0.5)
                .and("min_speed", -0.1)
                .and("max_speed", 0.5)
                .and("max_steering", 1.047198)
                .and("max_hitch_angle", Math.PI / 4)
                .and("length", 0.5)
                .and("width", 0.25)
                .and("trailer_length", 0.3)
                .and("trailer_width", 0.25));
    }

    private Car1(Parameters parameters) {
        super("car1_v0", Integration.Rule.EULER, parameters);
    }

    @Override
    public Car1 withParameters(Parameters parameters) {
        return new Car1(changed(parameters));
    }

    @Override
    public Space states() {
        return states;
    }

    @Override
    public Space controls() {
        return controls;
    }

    @Override
    public List<Expr> derivative(Variables x, Variables u) {
        Expr speed = u.get("speed");
        Expr heading = x.get("heading");
        return List.of(
                speed.times(heading.cos()),
                speed.times(heading.sin()),
                speed.times(u.get("steering").tan()).times(1 / wheelbase),
                speed.times(heading.minus(x.get("trailer_heading")).sin()).times(1 / hitchLength));
    }

    @Override
    public List<Body> bodies(Variables x) {
        Expr trailing = x.get("trailer_heading");
        return List.of(
                car.at(x.position(), x.get("heading")),
                trailer.at(Slab.ahead(x.position(), trailing, -hitchLength), trailing));
    }

    @Override
    public Metric metric() {
        return Metric.of(1, "x", "y").plus(0.5, "heading").plus(0.5, "trailer_heading");
    }

    @Override
    public Decomposition decomposition() {
        return x -> new Grid(x)
                .position(16, 2)
                .along(8, 2, "heading")
                .along(2, 2, hitchAngle(x), maxHitchAngle)
                .axes();
    }

    @Override
    public Validity validity() {
        return x -> List.of(Constraint.atMost("max_hitch_angle", hitchAngle(x).abs(), Expr.constant(maxHitchAngle)));
    }

    private static Expr hitchAngle(Variables x) {
        return x.get("heading").minus(x.get("trailer_heading")).wrapped();
    }
}
