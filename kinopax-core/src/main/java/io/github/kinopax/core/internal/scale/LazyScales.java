package io.github.kinopax.core.internal.scale;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Measures a query's scales once, when they are first asked for. */
public final class LazyScales implements Supplier<Scales> {
    private final Supplier<Scales> measure;
    private @Nullable Scales scales;

    public LazyScales(Supplier<Scales> measure) {
        this.measure = measure;
    }

    @Override
    public Scales get() {
        scales = scales == null ? measure.get() : scales;
        return scales;
    }
}
