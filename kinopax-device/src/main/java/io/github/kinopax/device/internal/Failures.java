package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.BackendException;

/** The wording of what goes wrong on every kind of device. */
public final class Failures {
    private static final int MAX_EXCERPT = 300;

    private Failures() {}

    /** Reports a call that found the device's memory exhausted. */
    public static BackendException outOfMemory(String call, String code) {
        return new BackendException("the device is out of memory (" + call + " failed with " + code
                + "); lower the setting memoryMb or coarsen the grid, free the device, or pick the backend cpu");
    }

    /** Reports any other failed call. */
    public static BackendException failedCall(String call, String code) {
        return new BackendException(
                call + " failed with " + code + "; check or update the device's driver, or pick the backend cpu");
    }

    /** Reports a failed build by the first error in its log. The cause holds the whole log. */
    public static BackendException failedBuild(String compiler, String log) {
        return failedBuild(compiler, log, "repair or update it");
    }

    /** Reports a failed build, with a remedy for that compiler. */
    public static BackendException failedBuild(String compiler, String log, String remedy) {
        String first = log.lines()
                .filter(line -> line.contains("error") || line.contains("fatal"))
                .findFirst()
                .orElse(log.strip().lines().findFirst().orElse("it gave no reason"));
        return new BackendException(
                compiler + " could not compile the kernels ("
                        + first.substring(0, Math.min(first.length(), MAX_EXCERPT))
                                .strip()
                        + "); " + remedy + ", or pick the backend cpu",
                new BackendException(log));
    }

    /** Reports a native library that did not load, with the remedy for what is most often the reason. */
    public static BackendException notLoaded(String library, LinkageError error, String usualRemedy) {
        boolean noExec = String.valueOf(error.getMessage()).contains("failed to map segment");
        return new BackendException(
                library + " did not load (" + reason(error) + "); "
                        + (noExec ? "point java.io.tmpdir at a folder whose files may be executed" : usualRemedy),
                error);
    }

    /** Returns in one line why a native library did not load. */
    public static String reason(LinkageError error) {
        String text = String.valueOf(error.getMessage());
        return text.lines()
                .filter(line -> line.matches(".*(cannot open|not found|failed to map).*"))
                .findFirst()
                .map(line -> line.replaceFirst(".*\\.so: ", ""))
                .orElse(text.lines().findFirst().orElse(""))
                .strip();
    }
}
