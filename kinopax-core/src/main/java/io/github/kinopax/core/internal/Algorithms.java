package io.github.kinopax.core.internal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.core.internal.planner.guided.GuidedAlgorithm;
import io.github.kinopax.core.internal.planner.kinopax.KinoPaxAlgorithm;
import io.github.kinopax.core.internal.planner.optimal.OptimalAlgorithm;
import io.github.kinopax.core.internal.search.BuiltInAlgorithm;
import java.util.ArrayList;
import java.util.List;

/** The planners that there are. */
public final class Algorithms {
    public static final String AUTO = "auto";

    private static final List<BuiltInAlgorithm> ALL =
            List.of(new KinoPaxAlgorithm(), new GuidedAlgorithm(), new OptimalAlgorithm());

    private Algorithms() {}

    /** Returns the names that a user may give. */
    public static List<String> names() {
        List<String> names = new ArrayList<>(List.of(AUTO));
        ALL.forEach(algorithm -> names.add(algorithm.name()));
        return List.copyOf(names);
    }

    /** Returns a planner, or refuses an unknown name. */
    public static BuiltInAlgorithm named(String name) {
        for (BuiltInAlgorithm algorithm : ALL) {
            if (algorithm.name().equals(name)) {
                return algorithm;
            }
        }
        throw new InvalidInputException(Names.unknown("planner", name, names()));
    }

    /** Returns the planner that suits a device. */
    public static BuiltInAlgorithm suitedTo(Device device) {
        return named(device.gpu() ? KinoPaxAlgorithm.NAME : GuidedAlgorithm.NAME);
    }
}
