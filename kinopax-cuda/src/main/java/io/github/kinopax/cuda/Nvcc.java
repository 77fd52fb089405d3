package io.github.kinopax.cuda;

import io.github.kinopax.api.backend.BackendException;
import io.github.kinopax.device.internal.Failures;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** NVIDIA's compiler as a command. It needs the host's C++ compiler too. */
final class Nvcc implements Compiler {
    private static final Pattern ARCHITECTURE = Pattern.compile("sm_(\\d+)");

    private final File command;

    Nvcc(File command) {
        this.command = command;
    }

    /** Looks on PATH, and then where toolkits are installed. */
    static Optional<Compiler> find() {
        Stream<String> toolkits = Stream.concat(
                Stream.of("CUDA_HOME", "CUDA_PATH").flatMap(SystemLibraries::foldersOf), Stream.of("/usr/local/cuda"));
        return Stream.concat(SystemLibraries.foldersOf("PATH"), toolkits.map(toolkit -> toolkit + "/bin"))
                .map(folder -> new File(folder, SystemLibraries.WINDOWS ? "nvcc.exe" : "nvcc"))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst()
                .map(Nvcc::new);
    }

    @Override
    public String name() {
        return command.getPath();
    }

    @Override
    public String version() {
        return run(List.of("--version"));
    }

    @Override
    public Set<Integer> architectures() {
        return ARCHITECTURE
                .matcher(run(List.of("--list-gpu-code")))
                .results()
                .map(match -> Integer.valueOf(match.group(1)))
                .collect(Collectors.toSet());
    }

    @Override
    public byte[] compile(String source, int architecture, boolean portable) {
        try {
            Path folder = Files.createTempDirectory("kinopax-nvcc");
            Path input = folder.resolve("kinopax.cu");
            Path output = folder.resolve("kinopax.image");
            try {
                Files.writeString(input, source);
                List<String> arguments = new ArrayList<>(OPTIONS);
                arguments.add(portable ? "--ptx" : "--cubin");
                arguments.add("--gpu-architecture=" + (portable ? "compute_" : "sm_") + architecture);
                arguments.addAll(List.of("-o", output.toString(), input.toString()));
                run(arguments);
                return Files.readAllBytes(output);
            } finally {
                for (Path temporary : List.of(input, output, folder)) {
                    Files.deleteIfExists(temporary);
                }
            }
        } catch (IOException e) {
            throw new BackendException("nvcc's files could not be kept (" + e + "); check java.io.tmpdir", e);
        }
    }

    private String run(List<String> arguments) {
        List<String> line = new ArrayList<>(List.of(command.getAbsolutePath()));
        line.addAll(arguments);
        try {
            Process process = new ProcessBuilder(line).redirectErrorStream(true).start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw Failures.failedBuild(name(), output);
            }
            return output;
        } catch (IOException e) {
            throw new BackendException(name() + " did not run (" + e.getMessage() + "); reinstall the CUDA toolkit", e);
        }
    }
}
