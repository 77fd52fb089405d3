package io.github.kinopax.cli;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Scopes;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.core.KinoPax;
import java.util.List;

/**
 * Binds {@code List<Backend>} and {@code List<Dynamics>} to what {@link java.util.ServiceLoader} finds. An application that uses Guice may install it. Nothing is loaded until it is asked for, and no backend is probed.
 */
public final class KinoPaxModule extends AbstractModule {
    /** Creates the module. */
    public KinoPaxModule() {}

    @Override
    protected void configure() {
        // Annotated methods would cost a cold JVM a generated class for each kind of annotation.
        bind(new Key<List<Backend>>() {}).toProvider(KinoPax::backends).in(Scopes.SINGLETON);
        bind(new Key<List<Dynamics>>() {}).toProvider(KinoPax::models).in(Scopes.SINGLETON);
    }
}
