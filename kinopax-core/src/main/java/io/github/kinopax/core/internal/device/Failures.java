package io.github.kinopax.core.internal.device;

import io.github.kinopax.api.backend.BackendException;

/** The wording of what goes wrong on every kind of device. */
public final class Failures {
    private static final int MAX_EXCERPT = 300;

    private Failures() {}

    /** Reports a call that found the device's memory exhausted. */
    public static BackendException outOfMemory(String call, String code) {
        return new BackendException("the device is out of memory (" + call + " failed with " + code
                + "); lower the setting memoryMb, free the device, or pick the backend cpu");
    }

    /** Reports any other failed call. */
    public static BackendException failedCall(String call, String code) {
        return new BackendException(
                call + " failed with " + code + "; check or update the device's driver, or pick the backend cpu");
    }

    /** Reports a failed build by the first error in its log. The cause holds the whole log. */
    public static BackendException failedBuild(String compiler, String log) {
        String first = log.lines()
                .filter(line -> line.contains("error") || line.contains("fatal"))
                .findFirst()
                .orElse(log.strip().lines().findFirst().orElse("it gave no reason"));
        return new BackendException(
                compiler + " could not compile the kernels ("
                        + first.substring(0, Math.min(first.length(), MAX_EXCERPT))
                                .strip()
                        + "); repair or update it, or pick the backend cpu",
                new BackendException(log));
    }

    /** Returns in one line why a native library did not load. */
    public static String reason(LinkageError error) {
        String text = String.valueOf(error.getMessage());
        return text.lines()
                .filter(line -> line.contains("cannot open") || line.contains("not found"))
                .findFirst()
                .map(line -> line.replaceFirst(".*\\.so: ", ""))
                .orElse(text.lines().findFirst().orElse(""))
                .strip();
    }
}
