package io.github.kinopax.opencl;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The drivers that the system's OpenCL loader would open, found without loading any.
 *
 * @param libraries their file names or paths
 * @param complete whether there can be no others
 */
record InstalledDrivers(List<String> libraries, boolean complete) {
    private static final String VENDORS = "/etc/OpenCL/vendors";

    /** Libraries that drive no GPU. PoCL can be built for NVIDIA's, but the CUDA backend finds those. */
    private static final List<String> CPU_ONLY = List.of("pocl", "oclgrind", "libintelocl");

    /** Mesa's libraries, which reach a GPU only through one of the {@link #GPU_NODES}. */
    private static final List<String> MESA = List.of("rusticl", "mesaopencl");

    private static final List<String> GPU_NODES = List.of("/dev/dri", "/dev/dxg");

    /** Where drivers show that bring their own libOpenCL and register nothing, or whose system keeps its list elsewhere. */
    private static final List<String> SIGNS_OF_OTHERS = List.of("/dev/mali0", "/dev/kgsl-3d0", "/run/opengl-driver");

    static InstalledDrivers ofSystem() {
        if (!isLinux()) {
            return new InstalledDrivers(List.of(), false);
        }
        InstalledDrivers registered = of(System.getenv(), new File(VENDORS));
        return new InstalledDrivers(registered.libraries, !anyExists(SIGNS_OF_OTHERS));
    }

    private static boolean anyExists(List<String> paths) {
        return paths.stream().anyMatch(path -> new File(path).exists());
    }

    static boolean isLinux() {
        return System.getProperty("os.name", "").equals("Linux");
    }

    /** Reads the variables and the folder of {@code .icd} files as the two common loaders do. */
    static InstalledDrivers of(Map<String, String> environment, File standardFolder) {
        List<String> libraries = new ArrayList<>();
        Arrays.stream(environment.getOrDefault("OCL_ICD_FILENAMES", "").split(":", -1))
                .filter(name -> !name.isEmpty())
                .forEach(libraries::add);
        String moved = environment.getOrDefault("OPENCL_VENDOR_PATH", "");
        File folder = moved.isEmpty() ? standardFolder : new File(moved);
        String vendors = environment.getOrDefault("OCL_ICD_VENDORS", "");
        if (vendors.isEmpty() || new File(vendors).isDirectory()) {
            File[] files = (vendors.isEmpty() ? folder : new File(vendors)).listFiles();
            for (File file : files == null ? new File[0] : files) {
                if (file.getName().endsWith(".icd")) {
                    addLibraryOf(file, libraries);
                }
            }
        } else if (vendors.endsWith(".icd")) {
            addLibraryOf(new File(vendors).exists() ? new File(vendors) : new File(folder, vendors), libraries);
        } else {
            libraries.add(vendors);
        }
        return new InstalledDrivers(List.copyOf(libraries), true);
    }

    private static void addLibraryOf(File icd, List<String> libraries) {
        try {
            String library = new String(Files.readAllBytes(icd.toPath()), StandardCharsets.UTF_8).strip();
            if (!library.isEmpty()) {
                libraries.add(library);
            }
        } catch (IOException e) {
            // The loader cannot read it either.
        }
    }

    boolean areKnownAbsent() {
        return complete && libraries.isEmpty();
    }

    boolean mayIncludeGpu() {
        return mayIncludeGpu(anyExists(GPU_NODES));
    }

    boolean mayIncludeGpu(boolean hasGpuNode) {
        return !complete
                || libraries.stream()
                        .anyMatch(library -> isNamed(library, MESA) ? hasGpuNode : !isNamed(library, CPU_ONLY));
    }

    boolean includePocl() {
        return libraries.stream().anyMatch(library -> isNamed(library, List.of("pocl")));
    }

    private static boolean isNamed(String library, List<String> parts) {
        return parts.stream().anyMatch(new File(library).getName().toLowerCase(Locale.ROOT)::contains);
    }
}
