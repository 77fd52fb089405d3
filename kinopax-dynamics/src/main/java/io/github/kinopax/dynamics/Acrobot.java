package io.github.kinopax.dynamics;

import static io.github.kinopax.api.Coordinate.angle;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import java.util.List;

/**
 * Dynobench's {@code acrobot_v0}: two equal links from a shoulder at the origin, with a motor at the elbow alone.
 *
 * <p>Both hang along −y at the angles 0, and the elbow's angle is relative to the first link. A link's centre of mass
 * is at its middle, and its inertia is about its joint.
 */
public final class Acrobot extends BuiltInModel {
    private final Space states = Space.of(
            angle("shoulder"),
            angle("elbow"),
            within("shoulder_rate", "max_angular_speed"),
            within("elbow_rate", "max_angular_speed"));
    private final Space controls = Space.of(within("torque", "max_torque"));
    private final double mass = positive("mass");
    private final double length = positive("length");
    private final double inertia = atLeast("inertia", mass * length * length / 4, "mass * (length / 2)^2");
    private final double gravity = notNegative("gravity");
    private final Slab link = Slab.of(this, "length", "width");

    /** Makes {@code acrobot_v0}. */
    public Acrobot() {
        this(stepping(0.01, 5, 30)
                .and("mass", 1)
                .and("inertia", 0.33333)
                .and("gravity", EARTH_GRAVITY)
                .and("max_angular_speed", 8)
                .and("max_torque", 10)
                .and("length", 1)
                .and("width", 0.1));
    }

    private Acrobot(Parameters parameters) {
        super("acrobot_v0", Integration.Rule.EULER, parameters);
    }

    @Override
    public Acrobot withParameters(Parameters parameters) {
        return new Acrobot(changed(parameters));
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
        Expr shoulder = x.get("shoulder");
        Expr elbow = x.get("elbow");
        Expr w1 = x.get("shoulder_rate");
        Expr w2 = x.get("elbow_rate");
        double coupling = mass * length * length / 2;
        double weightMoment = mass * gravity * length / 2;

        // M·ω′ = r, where M is symmetric and its lower right entry is the inertia.
        Expr m12 = elbow.cos().times(coupling).plus(inertia);
        Expr m11 = m12.times(2).plus(2 * coupling);
        Expr coriolis = elbow.sin().times(coupling);
        Expr outerWeight = shoulder.plus(elbow).sin().times(weightMoment);
        Expr r1 = coriolis.times(w2)
                .times(w1.times(2).plus(w2))
                .minus(shoulder.sin().times(3 * weightMoment))
                .minus(outerWeight);
        Expr r2 = u.get("torque").minus(coriolis.times(w1.squared())).minus(outerWeight);
        Expr inverse = Expr.ONE.dividedBy(m11.times(inertia).minus(m12.squared()));
        return List.of(
                w1,
                w2,
                r1.times(inertia).minus(m12.times(r2)).times(inverse),
                m11.times(r2).minus(m12.times(r1)).times(inverse));
    }

    @Override
    public List<Body> bodies(Variables x) {
        List<Expr> origin = List.of(Expr.ZERO, Expr.ZERO);
        Expr shoulder = x.get("shoulder");
        return List.of(
                link.hangingFrom(origin, shoulder),
                link.hangingFrom(Slab.below(origin, shoulder, length), shoulder.plus(x.get("elbow"))));
    }

    @Override
    public Metric metric() {
        return Metric.of(0.5, "shoulder").plus(0.5, "elbow").plus(0.2, "shoulder_rate", "elbow_rate");
    }

    @Override
    public Decomposition decomposition() {
        return x -> new Grid(x)
                .along(8, 3, "shoulder", "elbow", "shoulder_rate", "elbow_rate")
                .axes();
    }
}
