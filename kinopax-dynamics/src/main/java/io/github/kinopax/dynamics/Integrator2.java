package io.github.kinopax.dynamics;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import java.util.List;
import java.util.stream.Stream;

/**
 * Dynobench's bodies whose acceleration is controlled: {@code integrator2_2d_v0}, a disc, and {@code
 * integrator2_3d_v0}, a box.
 */
public final class Integrator2 extends BuiltInModel {
    private static final String SPATIAL = "integrator2_3d_v0";

    private final int dimension = name().equals(SPATIAL) ? 3 : 2;
    private final Space states = new Space(Stream.concat(
                    perAxis("x", "y", "z").map(Coordinate::position),
                    velocities().map(v -> within(v, "max_speed")))
            .toList());
    private final Space controls = new Space(
            perAxis("ax", "ay", "az").map(a -> within(a, "max_acceleration")).toList());
    private final List<Double> size =
            perAxis("length", "width", "height").map(this::notNegative).toList();
    private final double radius = notNegative("radius");

    /** Makes {@code integrator2_2d_v0}. */
    public Integrator2() {
        this("integrator2_2d_v0", limits().and("length", 0).and("width", 0).and("radius", 0.1));
    }

    private Integrator2(String name, Parameters parameters) {
        super(name, Integration.Rule.EULER, parameters);
    }

    @Override
    public Integrator2 withParameters(Parameters parameters) {
        return new Integrator2(name(), changed(parameters));
    }

    private static Parameters limits() {
        return stepping(0.1, 1, 6).and("max_speed", 0.5).and("max_acceleration", 2);
    }

    @Override
    public List<Dynamics> variants() {
        Parameters box =
                limits().and("length", 0.5).and("width", 0.25).and("height", 1).and("radius", 0);
        return List.of(new Integrator2(), new Integrator2(SPATIAL, box));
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
        return Stream.concat(velocities().map(x::get), u.values().stream()).toList();
    }

    @Override
    public List<Body> bodies(Variables x) {
        return List.of(new Body(x.position(), Rotation.identity(), size, radius));
    }

    @Override
    public Decomposition decomposition() {
        return x -> new Grid(x)
                .position(dimension == 3 ? 8 : 16, 2)
                .along(3, 2, velocities().toArray(String[]::new))
                .axes();
    }

    private Stream<String> velocities() {
        return perAxis("vx", "vy", "vz");
    }

    private Stream<String> perAxis(String x, String y, String z) {
        return Stream.of(x, y, z).limit(dimension);
    }
}
