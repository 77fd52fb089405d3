package io.github.kinopax.ci;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A folder with a jar named after each module of one version, and the jars that those need. */
record Build(Path folder, List<String> classPath, ClassLoader loader) {
    static Build in(Path folder) throws IOException {
        List<String> classPath = new ArrayList<>();
        List<URL> urls = new ArrayList<>();
        try (Stream<Path> jars = Files.list(folder)) {
            for (Path jar : jars.sorted().toList()) {
                classPath.add(jar.toString());
                urls.add(jar.toUri().toURL());
            }
        }
        return new Build(
                folder, classPath, new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()));
    }

    Path jar(String module) {
        return folder.resolve(module + ".jar");
    }

    ModuleDescriptor descriptor(String module) {
        return ModuleFinder.of(jar(module)).findAll().iterator().next().descriptor();
    }

    Class<?> type(String name) throws ClassNotFoundException {
        return Class.forName(name, false, loader);
    }
}
