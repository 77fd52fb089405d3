package io.github.kinopax.core.internal;

import io.github.kinopax.api.Query;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Course;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.scale.LazyScales;
import io.github.kinopax.core.internal.scale.Scales;
import io.github.kinopax.core.internal.search.Candidates;
import io.github.kinopax.core.internal.search.Clock;
import io.github.kinopax.core.internal.search.Progress;
import io.github.kinopax.core.internal.search.RefinementSchedule;
import io.github.kinopax.core.internal.search.Replay;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.SecondThread;
import io.github.kinopax.core.internal.space.Target;
import io.github.kinopax.core.internal.verify.StrictInspection;
import io.github.kinopax.core.internal.verify.Verifier;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * What one search of a query is for. It makes that search's {@link Run}.
 *
 * @param query with the leg's own start, goal and seed
 * @param root where it starts
 * @param via the waypoints that the optimiser must keep
 * @param to where it ends
 */
record Leg(Query query, double[] root, List<Target> via, Target to) {
    /** What all legs of one attempt share. */
    record Shared(Pipeline parts, Searches.Attempt attempt, Frame frame, Clock clock, Progress progress) {}

    /** Returns a run that verifies by an inspection of this leg, and reports each better plan. */
    Run run(Shared shared, StrictInspection inspection, Consumer<Candidates.Plan> improved) {
        SecondThread second =
                new SecondThread(shared.parts.hasSecondThread() ? stop -> onSecondThread(shared, stop) : null);
        return assemble(shared, shared.parts.verifier, inspection, shared.clock, improved, second);
    }

    private Run onSecondThread(Shared shared, BooleanSupplier stop) {
        Verifier verifier = shared.parts.secondVerifier();
        Clock clock = shared.clock.until(stop);
        return assemble(
                shared,
                verifier,
                inspect(verifier, shared.attempt.obstacles(), clock),
                clock,
                found -> {},
                new SecondThread(null));
    }

    StrictInspection inspect(Verifier verifier, WorldIndex obstacles, Clock clock) {
        return verifier.strict(query.problem(), new Course(via, List.of(to)), obstacles, clock::checkpoint);
    }

    private Run assemble(
            Shared shared,
            Verifier verifier,
            StrictInspection inspection,
            Clock clock,
            Consumer<Candidates.Plan> improved,
            SecondThread second) {
        CompiledModel compiled = shared.attempt.stage().compiled();
        Stepper stepper = verifier.stepper.withSubSteps(compiled.model().subSteps());
        Candidates candidates = new Candidates(
                new Replay(shared.parts.model(), stepper, shared.frame, root),
                inspection,
                shared.attempt.rejections(),
                improved);
        LazyScales scales = new LazyScales(() -> new Scales(
                compiled.model(),
                stepper,
                verifier.distances(),
                query.problem().world(),
                root,
                to,
                via,
                clock::checkpoint));
        return new Run(
                query,
                compiled,
                shared.frame,
                shared.attempt.obstacles(),
                shared.frame.toBackend(root),
                to,
                via,
                scales,
                clock,
                shared.progress,
                candidates,
                new RefinementSchedule(candidates, shared.progress),
                second);
    }
}
