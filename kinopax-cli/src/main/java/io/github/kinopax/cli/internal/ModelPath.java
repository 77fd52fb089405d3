package io.github.kinopax.cli.internal;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.planner.Algorithm;
import io.github.kinopax.core.KinoPax;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** The option that adds models and planners from jars. */
final class ModelPath {
    final List<Path> entries = new ArrayList<>();
    /** The planners that {@link #models} has found. */
    List<Algorithm> planners = List.of();

    void declare(CommandSpec spec) {
        spec.addOption(Arguments.repeated(Path.class, entries, "--model-path")
                .paramLabel("PATH")
                .splitRegex(File.pathSeparator)
                .hideParamSyntax(true)
                .description("A jar, a folder of jars or a folder of classes with more models or planners. Repeatable.")
                .build());
    }

    /** Returns the models of the class path and of this option, by name. One of the latter hides a namesake. */
    List<Dynamics> models(Context context) {
        Map<String, Dynamics> models = new TreeMap<>();
        context.models().get().forEach(model -> models.put(model.name(), model));
        if (!entries.isEmpty()) {
            added().forEach(model -> models.put(model.name(), model));
        }
        return List.copyOf(models.values());
    }

    private List<Dynamics> added() {
        String place = "--model-path "
                + String.join(
                        File.pathSeparator, entries.stream().map(Path::toString).toList());
        List<Dynamics> added;
        try {
            // The loader stays open, since a model may load classes for as long as the process plans.
            ClassLoader loader = new URLClassLoader(urls(), ModelPath.class.getClassLoader());
            added = KinoPax.models(loader).stream()
                    .filter(model -> loader.equals(model.getClass().getClassLoader()))
                    .toList();
            planners = ServiceLoader.load(Algorithm.class, loader).stream()
                    .filter(planner -> loader.equals(planner.type().getClassLoader()))
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (IOException | ServiceConfigurationError | LinkageError e) {
            throw new InvalidInputException(
                    place + ": a model or a planner cannot be loaded (" + e.getMessage()
                            + (e.getCause() == null ? "" : ": " + e.getCause())
                            + "); build it for this Java and this version of kinopax, and list the jars it needs too",
                    e);
        }
        if (added.isEmpty() && planners.isEmpty()) {
            throw new InvalidInputException(place + ": it holds no model; list the model's class in META-INF/services/"
                    + Dynamics.class.getName() + ", or a planner's in " + Algorithm.class.getName());
        }
        return added;
    }

    private URL[] urls() throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path entry : entries) {
            if (!Files.exists(entry)) {
                throw new InvalidInputException("--model-path " + entry + ": no such file; give a jar or a folder");
            }
            urls.add(entry.toUri().toURL());
            if (Files.isDirectory(entry)) {
                try (Stream<Path> files = Files.list(entry)) {
                    for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                            .sorted()
                            .toList()) {
                        urls.add(jar.toUri().toURL());
                    }
                }
            }
        }
        return urls.toArray(URL[]::new);
    }
}
