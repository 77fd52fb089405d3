package io.github.kinopax.cli;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.core.KinoPax;
import java.util.List;

/**
 * Binds {@code List<Backend>} and {@code List<Dynamics>} to what {@link java.util.ServiceLoader} finds. The command
 * installs it, and so may any application. Nothing is loaded until it is asked for, and no backend is probed.
 */
public final class KinoPaxModule extends AbstractModule {
    /** Creates the module. */
    public KinoPaxModule() {}

    @Provides
    @Singleton
    List<Backend> backends() {
        return KinoPax.backends();
    }

    @Provides
    @Singleton
    List<Dynamics> models() {
        return KinoPax.models();
    }
}
