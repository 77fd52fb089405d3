package org.example.robot;

import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.io.ProblemFile;
import io.github.kinopax.io.view.Viewer;
import java.nio.file.Path;

public final class Robot {
    public static void main(String[] args) {
        ProblemFile file = ProblemFile.read(Path.of(args[0]));
        try (Planner planner = KinoPax.planner(file.dynamics()).refine(true).build()) {
            planner.warmUp();
            PlanResult result = planner.plan(Query.of(file.problem()));
            System.out.println(result.status() + " on " + planner.backend() + ": " + result.trajectory());
            String page = Viewer.of(file.name(), file.dynamics(), file.problem()).html();
            System.out.println("a page of " + page.length() + " characters");
        }
    }
}
