package io.github.kinopax.api.backend;

import java.util.List;

/**
 * A way to run rollouts. It is found by {@link java.util.ServiceLoader}, and touches no driver until it is probed.
 */
public interface Backend {
    /** Returns the name that users pick it by. */
    String name();

    /** Looks for devices. It never throws: a backend that cannot run says why, and how to get it. */
    Availability probe();

    /**
     * Returns false if a quick look, which loads no driver, shows that a probe would find no GPU. The automatic choice
     * then spares itself the probe, unless it finds nothing else to run on.
     */
    default boolean mayFindGpu() {
        return true;
    }

    /**
     * Returns true if such a look shows that a probe ought to find a GPU. If it then finds no device, the automatic
     * choice warns the user with the diagnosis.
     */
    default boolean expectsGpu() {
        return false;
    }

    /** Returns whether it can run a program that calls back into Java. */
    default boolean runsCallbacks() {
        return false;
    }

    /**
     * Returns whether it tests {@link Obstacles#prisms()} and {@link Obstacles#maps()}, as any backend does that leaves the test to
     * {@link Obstacles#touches}. If not, a query in a world that has them is refused.
     */
    default boolean testsAllShapes() {
        return false;
    }

    /** Returns the device, among those that {@link #probe()} found, that answers a batch of a few rollouts soonest on the
     * same processor as the given one. A planner that makes only such batches runs there, unless the user named a device.
     */
    default Device forSmallBatches(Device device) {
        return device;
    }

    /**
     * Compiles a program for one of the devices that {@link #probe()} found.
     *
     * @param threads how many of the host's threads it may keep busy
     * @throws BackendException if the device, its driver or its compiler fails
     */
    Engine open(RolloutProgram program, Device device, int threads);

    /**
     * What a probe found.
     *
     * @param devices those that can be used, the best first; none if the backend is unavailable
     * @param diagnosis why there is none and the remedy, or else a remark, or nothing
     */
    record Availability(List<Device> devices, String diagnosis) {
        /** Copies the devices. */
        public Availability {
            devices = List.copyOf(devices);
        }

        /** Returns the finding that there is no device. */
        public static Availability none(String reasonAndRemedy) {
            return new Availability(List.of(), reasonAndRemedy);
        }
    }
}
