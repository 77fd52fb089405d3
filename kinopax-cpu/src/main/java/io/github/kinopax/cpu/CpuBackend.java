package io.github.kinopax.cpu;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.internal.Fma;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The backend {@code cpu}. It needs no native library.
 *
 * <p>It starts on scalar code and moves to vector code once the JIT compiler has made that the faster. Both give the
 * same bits. Vector code needs a JVM started with {@code --add-modules jdk.incubator.vector}.
 */
public final class CpuBackend implements Backend {
    private static final int ADAPTIVE = 0;
    private static final String WITHOUT_FMA = "this processor or JVM has no fused multiply-add, so planning is a few"
            + " times slower, with the same results; in a virtual machine, pass the host's processor type through";
    private static final AtomicBoolean TOLD_OF_FMA = new AtomicBoolean();

    private final int lanes;

    /** Returns the backend that picks its own code. */
    public CpuBackend() {
        this(ADAPTIVE);
    }

    private CpuBackend(int lanes) {
        this.lanes = lanes;
    }

    /** Returns a backend held to one width, for tests and benchmarks: 1 for scalar code, or 2, 4, 8 or 16 lanes. */
    public static CpuBackend withLanes(int lanes) {
        if (lanes < 1 || lanes > Layout.MAX_WIDTH || Integer.bitCount(lanes) != 1) {
            throw new InvalidInputException("a vector cannot have " + lanes + " lanes; give 1, 2, 4, 8 or 16");
        }
        return new CpuBackend(lanes);
    }

    @Override
    public String name() {
        return "cpu";
    }

    @Override
    public Availability probe() {
        if (lanes > 1 && !VectorApi.isPresent()) {
            return Availability.none(VectorApi.REMEDY);
        }
        String name = Runtime.getRuntime().availableProcessors() + " " + System.getProperty("os.arch") + " processors";
        StringJoiner remarks = new StringJoiner("; also, ");
        if (!VectorApi.isPresent()) {
            remarks.add(VectorApi.REMEDY);
        }
        if (!Fma.IN_HARDWARE) {
            remarks.add(WITHOUT_FMA);
        }
        return new Availability(List.of(new Device(0, name, false, true)), remarks.toString());
    }

    @Override
    public boolean runsCallbacks() {
        return true;
    }

    @Override
    public Engine open(RolloutProgram program, Device device, int threads) {
        if (lanes > 1 && !VectorApi.isPresent()) {
            throw new BackendException(VectorApi.REMEDY);
        }
        if (lanes == ADAPTIVE) {
            VectorApi.adviseOnce();
        }
        if (!Fma.IN_HARDWARE && !TOLD_OF_FMA.getAndSet(true)) {
            System.getLogger(CpuBackend.class.getName()).log(System.Logger.Level.INFO, WITHOUT_FMA);
        }
        TieredKernels tiers = lanes == ADAPTIVE ? TieredKernels.adaptive(program) : TieredKernels.fixed(program, lanes);
        return new CpuEngine(program, tiers, threads);
    }

    @Override
    public boolean testsAllShapes() {
        return true;
    }
}
