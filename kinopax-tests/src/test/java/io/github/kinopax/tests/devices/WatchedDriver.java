package io.github.kinopax.tests.devices;

import io.github.kinopax.device.internal.Dialect;
import io.github.kinopax.device.internal.Driver;
import io.github.kinopax.device.internal.Kernel;
import io.github.kinopax.device.internal.Shape;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Counts what passes to a real driver. */
public final class WatchedDriver implements Driver {
    /** From one launch of the first pass up to the next. */
    public static final class Traffic {
        public int launches;
        public long bytesCopied;
    }

    /** A launch, and whether the host had waited for the one before. */
    public record Launch(Kernel kernel, int groups, List<Integer> numbers, boolean afterWaiting) {}

    private static final long MORE_THAN_ANY_DEVICE_HAS = 1L << 50;

    public final List<Traffic> iterations = new ArrayList<>();
    public final List<Launch> launches = new ArrayList<>();
    public int allocations;
    int writes;
    long bytesWritten;
    public boolean closed;

    public long liveBytes;

    /** A request beyond this total is passed on as one that the real device refuses. */
    public long budget = Long.MAX_VALUE;

    /** Whether such a request succeeds, and the block fails at each use instead, as on some GPUs. */
    public boolean allocatesLazily;

    private final Driver real;
    private boolean waited;
    private Traffic traffic = new Traffic();

    public WatchedDriver(Driver real) {
        this.real = real;
    }

    @Override
    public Dialect dialect() {
        return real.dialect();
    }

    @Override
    public Shape shape() {
        return real.shape();
    }

    @Override
    public void build(String source) {
        real.build(source);
    }

    @Override
    public Memory allocate(long bytes) {
        boolean fits = liveBytes + bytes <= budget;
        if (!fits && !allocatesLazily) {
            exhaust();
        }
        allocations++;
        return new Block(real.allocate(bytes), fits ? bytes : 0);
    }

    private void exhaust() {
        real.allocate(MORE_THAN_ANY_DEVICE_HAS).close();
    }

    @Override
    public void launch(Kernel kernel, int groups, Memory[] arrays, int[] numbers) {
        if (kernel == Kernel.PROPAGATE) {
            traffic = new Traffic();
            iterations.add(traffic);
        }
        traffic.launches++;
        launches.add(new Launch(kernel, groups, Arrays.stream(numbers).boxed().toList(), waited));
        waited = false;
        Memory[] blocks =
                Arrays.stream(arrays).map(array -> ((Block) array).used()).toArray(Memory[]::new);
        real.launch(kernel, groups, blocks, numbers);
    }

    @Override
    public void finish() {
        waited = true;
        real.finish();
    }

    @Override
    public void close() {
        closed = true;
        real.close();
    }

    private final class Block implements Memory {
        private final Memory inner;
        private final long backedBytes;

        Block(Memory inner, long backedBytes) {
            this.inner = inner;
            this.backedBytes = backedBytes;
            liveBytes += backedBytes;
        }

        Memory used() {
            if (backedBytes == 0) {
                exhaust();
            }
            return inner;
        }

        @Override
        public void write(long offset, ByteBuffer source, int bytes) {
            traffic.bytesCopied += bytes;
            writes++;
            bytesWritten += bytes;
            used().write(offset, source, bytes);
        }

        @Override
        public void read(ByteBuffer target, int bytes) {
            traffic.bytesCopied += bytes;
            waited = true;
            used().read(target, bytes);
        }

        @Override
        public void copyFrom(Memory source, long bytes) {
            used().copyFrom(((Block) source).used(), bytes);
        }

        @Override
        public void close() {
            liveBytes -= backedBytes;
            inner.close();
        }
    }
}
