package io.github.kinopax.ci;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints a line for each way in which today's jars break the public API of a release's. */
public final class ApiBreaks {
    private final Build released;
    private final Build today;

    private ApiBreaks(Build released, Build today) {
        this.released = released;
        this.today = today;
    }

    /** Takes the release's folder of jars, today's, and the release's modules. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        ApiBreaks breaks = new ApiBreaks(Build.in(Path.of(args[0])), Build.in(Path.of(args[1])));
        for (String module : List.of(args).subList(2, args.length)) {
            breaks.ofModule(module);
        }
    }

    private void ofModule(String module) throws ClassNotFoundException {
        if (!Files.exists(today.jar(module))) {
            report(module, "is no longer published");
            return;
        }
        ModuleDescriptor before = released.descriptor(module);
        ModuleDescriptor after = today.descriptor(module);
        if (!before.name().equals(after.name())) {
            report(module, "is no longer named " + before.name());
        }
        before.packages().stream()
                .filter(name -> !isInternal(name) && exports(before, name) && !exports(after, name))
                .forEach(name -> report(name, "is no longer exported"));
        for (JApiClass type : compare(module)) {
            String name = type.getFullyQualifiedName();
            if (type.getOldClass().isPresent() && !isInternal(name) && isVisible(released.type(name))) {
                ofType(type);
            }
        }
    }

    private List<JApiClass> compare(String module) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(released.classPath());
        options.setNewClassPath(today.classPath());
        return new JarArchiveComparator(options)
                .compare(
                        new JApiCmpArchive(released.jar(module).toFile(), "released"),
                        new JApiCmpArchive(today.jar(module).toFile(), "today"));
    }

    private void ofType(JApiClass type) throws ClassNotFoundException {
        String name = type.getFullyQualifiedName();
        report(name, type);
        if (type.getNewClass().isEmpty()) {
            return;
        }
        report(name, type.getSuperclass());
        type.getInterfaces().forEach(parent -> report(name + " as " + parent.getFullyQualifiedName(), parent));
        type.getFields().forEach(field -> report(name + "." + field.getName(), field));
        for (JApiBehavior member : Stream.concat(type.getConstructors().stream(), type.getMethods().stream())
                .toList()) {
            String place = name + "." + member.getName()
                    + member.getParameters().stream()
                            .map(parameter -> parameter.getType())
                            .collect(Collectors.joining(", ", "(", ")"));
            report(place, member);
            member.getParameters().forEach(parameter -> report(place, parameter));
        }
        type.getMethods().forEach(method -> report(name + "." + method.getName(), method.getReturnType()));
        ClosedSets.breaks(released.type(name), today.type(name)).forEach(cause -> report(name, cause));
    }

    private static boolean isInternal(String name) {
        return (name + ".").contains(".internal.");
    }

    private static boolean isVisible(@Nullable Class<?> type) {
        return type == null
                || ((type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                        && isVisible(type.getEnclosingClass()));
    }

    private static boolean exports(ModuleDescriptor module, String name) {
        return module.isAutomatic()
                || module.exports().stream()
                        .anyMatch(e -> !e.isQualified() && e.source().equals(name));
    }

    private static void report(String place, JApiCompatibility element) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change ->
                        report(place, change.getType() + (change.isBinaryCompatible() ? " (source)" : " (binary)")));
    }

    private static void report(String place, String cause) {
        System.out.println(place + ": " + cause);
    }
}
