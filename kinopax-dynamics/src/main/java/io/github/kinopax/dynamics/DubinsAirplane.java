package io.github.kinopax.dynamics;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.position;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import java.util.List;

/** The Kino-PAX paper's {@code dubins_airplane}: it flies where it points, and a positive pitch climbs. */
public final class DubinsAirplane extends BuiltInModel {
    private final Space states = Space.of(
            position("x"),
            position("y"),
            position("z"),
            angle("yaw"),
            within("pitch", "max_pitch"),
            between("speed", "min_speed", "max_speed"));
    private final Space controls = Space.of(
            within("yaw_rate", "max_yaw_rate"),
            within("pitch_rate", "max_pitch_rate"),
            within("acceleration", "max_acceleration"));
    private final double radius = notNegative("radius");

    /** Makes the model with the paper's numbers. */
    public DubinsAirplane() {
        this(stepping(0.1, 1, 10)
                .and("min_speed", 0)
                .and("max_speed", 0.3)
                .and("max_acceleration", 0.3)
                .and("max_pitch", Math.PI / 3)
                .and("max_yaw_rate", Math.PI / 4)
                .and("max_pitch_rate", Math.PI / 4)
                .and("radius", 0));
    }

    private DubinsAirplane(Parameters parameters) {
        super("dubins_airplane", Integration.Rule.RK4, parameters);
    }

    @Override
    public DubinsAirplane withParameters(Parameters parameters) {
        return new DubinsAirplane(changed(parameters));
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
        Expr groundSpeed = x.get("speed").times(x.get("pitch").cos());
        return List.of(
                groundSpeed.times(x.get("yaw").cos()),
                groundSpeed.times(x.get("yaw").sin()),
                x.get("speed").times(x.get("pitch").sin()),
                u.get("yaw_rate"),
                u.get("pitch_rate"),
                u.get("acceleration"));
    }

    @Override
    public List<Body> bodies(Variables x) {
        return List.of(Body.sphere(x.position(), radius));
    }

    @Override
    public Decomposition decomposition() {
        return x -> new Grid(x)
                .position(8, 2)
                .along(8, 3, "yaw")
                .along(3, 3, "pitch")
                .axes();
    }
}
