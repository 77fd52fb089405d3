package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.Poses;
import io.github.kinopax.core.internal.geometry.Proximity;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.space.Distances;
import java.util.List;

/** One model's checks, compiled once. It serves one thread. */
public final class Verifier {
    final Model model;
    final Stepper stepper;
    final Curve curve;
    final Poses poses;
    final Distances distances;
    final ConstraintCheck modelRules;
    final ConstraintCheck addedRules;
    final ConstraintCheck goalRules;

    public Verifier(Model model, Stepper stepper) {
        this.model = model;
        this.stepper = stepper;
        curve = new Curve(model, stepper);
        poses = model.poses();
        distances = new Distances(model.states(), model.dynamics().metric());
        Variables x = Variables.of(model.states());
        List<Constraint> all = model.constraints(x);
        int own = model.dynamics().validity().constraints(x).size();
        modelRules = new ConstraintCheck(x, all.subList(0, own));
        addedRules = new ConstraintCheck(x, all.subList(own, all.size()));
        goalRules = new ConstraintCheck(x, model.goalConstraints(x));
    }

    public Distances distances() {
        return distances;
    }

    /** Returns the strict checks of a problem. Like the next two, it refuses one that does not fit the model. */
    public Inspection strict(Problem problem, WorldIndex obstacles) {
        return new StrictInspection(this, problem, obstacles, false);
    }

    /** Returns the strict checks, but a step is followed finely only where a generous bound on it is not clear. */
    public Inspection planning(Problem problem, WorldIndex obstacles) {
        return new StrictInspection(this, problem, obstacles, true);
    }

    public Inspection dynobench(Problem problem, WorldIndex obstacles) {
        return new DynobenchInspection(this, problem, obstacles);
    }

    /** Returns the least distance between a body and an obstacle in a state; less than 0 if they overlap. */
    public double clearance(World world, WorldIndex obstacles, double[] state) {
        Proximity proximity = new Proximity(obstacles, world.dimension());
        double[][] placed = poses.place(state, poses.allocate());
        double firstLook = Frame.of(model.space(), world).side() / 1024;
        double least = Double.POSITIVE_INFINITY;
        for (int body = 0; body < placed.length; body++) {
            least = Math.min(least, proximity.clearance(poses.shapes().get(body), placed[body], firstLook));
        }
        return least;
    }
}
