package io.github.kinopax.dynamics;

import static io.github.kinopax.api.Coordinate.position;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import java.util.List;

/** The Kino-PAX paper's {@code double_integrator}: a point in 3D whose acceleration is controlled. */
public final class DoubleIntegrator extends BuiltInModel {
    private final Space states = Space.of(
            position("x"),
            position("y"),
            position("z"),
            within("vx", "max_speed"),
            within("vy", "max_speed"),
            within("vz", "max_speed"));
    private final Space controls = Space.of(
            within("ax", "max_acceleration"), within("ay", "max_acceleration"), within("az", "max_acceleration"));
    private final double radius = notNegative("radius");

    /** Makes the model with the paper's numbers. */
    public DoubleIntegrator() {
        this(stepping(0.1, 1, 10)
                .and("max_speed", 0.3)
                .and("max_acceleration", 0.2)
                .and("radius", 0));
    }

    private DoubleIntegrator(Parameters parameters) {
        super("double_integrator", Integration.Rule.RK4, parameters);
    }

    @Override
    public DoubleIntegrator withParameters(Parameters parameters) {
        return new DoubleIntegrator(changed(parameters));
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
        return List.of(x.get("vx"), x.get("vy"), x.get("vz"), u.get("ax"), u.get("ay"), u.get("az"));
    }

    @Override
    public List<Body> bodies(Variables x) {
        return List.of(Body.sphere(x.position(), radius));
    }

    @Override
    public Decomposition decomposition() {
        return x -> new Grid(x).position(8, 2).along(4, 2, "vx", "vy", "vz").axes();
    }
}
