package io.github.kinopax.ci;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The rules that are stricter than japicmp's. Users take a record apart, switch over every case or constant, and
 * implement every abstract method, so none of these sets may grow.
 */
final class ClosedSets {
    private ClosedSets() {}

    static List<String> breaks(Class<?> released, Class<?> today) {
        List<String> breaks = new ArrayList<>();
        if (released.isRecord() && !components(released).equals(components(today))) {
            breaks.add("the record's components were " + components(released) + ", and are " + components(today));
        }
        if (released.isEnum()) {
            breaks.addAll(gains("the enum gains the constant ", constants(released), constants(today)));
        } else if (released.isSealed() != today.isSealed() && !Modifier.isFinal(released.getModifiers())) {
            breaks.add(today.isSealed() ? "is now sealed" : "is no longer sealed");
        } else if (released.isSealed()) {
            breaks.addAll(gains("the sealed type gains the case ", cases(released), cases(today)));
        }
        if (released.isInterface()) {
            breaks.addAll(gains("the interface gains the abstract method ", abstracts(released), abstracts(today)));
        }
        return breaks;
    }

    private static List<String> gains(String rule, List<String> released, List<String> today) {
        return today.stream()
                .filter(member -> !released.contains(member))
                .map(member -> rule + member)
                .toList();
    }

    private static List<String> components(Class<?> type) {
        return type.isRecord()
                ? Stream.of(type.getRecordComponents()).map(Object::toString).toList()
                : List.of();
    }

    private static List<String> constants(Class<?> type) {
        return Stream.of(type.getFields())
                .filter(Field::isEnumConstant)
                .map(Field::getName)
                .toList();
    }

    private static List<String> cases(Class<?> type) {
        return Stream.of(type.getPermittedSubclasses()).map(Class::getName).toList();
    }

    private static List<String> abstracts(Class<?> type) {
        return Stream.of(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(method -> method.getName() + List.of(method.getParameterTypes()))
                .toList();
    }
}
