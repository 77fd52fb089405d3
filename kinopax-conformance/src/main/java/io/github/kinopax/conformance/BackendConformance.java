package io.github.kinopax.conformance;

import io.github.kinopax.api.backend.Backend;
import io.github.kinopax.api.backend.Device;
import io.github.kinopax.core.KinoPax;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;

/**
 * The checks that every backend passes. Each runs the backend beside a plain, sequential reading of the SPI's contract,
 * and compares every rollout and every node, bit for bit. A device that is not {@link Device#exact() exact} is compared
 * with a second run on itself.
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicTest> conforms() {
 *     Backend backend = new MyBackend();
 *     return BackendConformance.checks(backend, backend.probe().devices().get(0)).stream()
 *             .map(check -> DynamicTest.dynamicTest(check.name(), check::run));
 * }
 * }</pre>
 */
public final class BackendConformance {
    private static final int FAILED = 1;
    private static final int UNAVAILABLE = 3;

    private BackendConformance() {}

    /** One check of one device. */
    public static final class Check {
        private final String name;
        private final Runnable body;

        Check(String name, Runnable body) {
            this.name = name;
            this.body = body;
        }

        /** Returns what it shows. */
        public String name() {
            return name;
        }

        /**
         * Runs it.
         *
         * @throws AssertionError that names the first difference
         */
        public void run() {
            body.run();
        }
    }

    /** Returns the checks of one of the devices that a backend's probe found. They are independent of each other. */
    public static List<Check> checks(Backend backend, Device device) {
        Subject subject = new Subject(backend, device);
        List<Check> checks = new ArrayList<>(new EngineChecks(subject).all());
        checks.addAll(new PlannerChecks(subject).all());
        return List.copyOf(checks);
    }

    /**
     * Checks every device of the backends that are named, or of all that are on the class path. It exits with 1 if a
     * check fails, and with 3 if a named backend is unavailable or there is nothing to check.
     */
    public static void main(String[] names) {
        System.exit(report(KinoPax.backends(), List.of(names), System.out));
    }

    static int report(List<Backend> backends, List<String> names, PrintStream out) {
        List<String> checked = new ArrayList<>();
        List<String> gpus = new ArrayList<>();
        boolean passed = true;
        for (Backend backend : backends) {
            if (!names.isEmpty() && !names.contains(backend.name())) {
                continue;
            }
            Backend.Availability found = backend.probe();
            if (found.devices().isEmpty()) {
                out.println(backend.name() + ": unavailable: " + found.diagnosis());
            }
            for (Device device : found.devices()) {
                checked.add(backend.name());
                passed &= report(backend, device, out);
                if (device.gpu()) {
                    gpus.add(device.name() + " through " + backend.name());
                }
            }
        }
        out.println("GPUs checked: " + (gpus.isEmpty() ? "none" : String.join(", ", gpus)));
        List<String> missing =
                names.stream().filter(name -> !checked.contains(name)).toList();
        if (checked.isEmpty() || !missing.isEmpty()) {
            out.println("not checked: " + (missing.isEmpty() ? "any backend" : String.join(", ", missing))
                    + "; it must be on the class path and have a device");
            return passed ? UNAVAILABLE : FAILED;
        }
        return passed ? 0 : FAILED;
    }

    private static boolean report(Backend backend, Device device, PrintStream out) {
        out.println(backend.name() + " " + device.index() + ": " + device.name()
                + (device.exact() ? "" : " (not exact: compared with itself)"));
        boolean passed = true;
        for (Check check : checks(backend, device)) {
            try {
                check.run();
                out.println("  ok      " + check.name());
            } catch (AssertionError | RuntimeException e) {
                out.println("  FAILED  " + check.name() + ": " + e);
                passed = false;
            }
        }
        return passed;
    }
}
