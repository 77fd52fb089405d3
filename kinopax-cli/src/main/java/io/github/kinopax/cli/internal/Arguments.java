package io.github.kinopax.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.IGetter;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Options and positional parameters that hand their values to a verb. picocli's annotations would say the same, but
 * reading them takes a cold JVM as long as a search does.
 */
final class Arguments {
    private Arguments() {}

    /** Starts an option. Its setter is called only if it is given. */
    static <T> OptionSpec.Builder option(Class<T> type, Consumer<T> setter, String... names) {
        Binding<T> binding = new Binding<>(setter);
        return OptionSpec.builder(names)
                .type(type)
                .hasInitialValue(false)
                .getter(binding)
                .setter(binding);
    }

    /** Starts an option whose value is read from the parse result, by {@link GivenOptions}. */
    static OptionSpec.Builder given(Class<?> type, String name) {
        return option(type, value -> {}, name);
    }

    /** Starts an option whose values are added to an empty list. */
    static <T> OptionSpec.Builder repeated(Class<T> type, List<T> values, String... names) {
        Binding<List<T>> binding = filling(values);
        return OptionSpec.builder(names)
                .type(List.class)
                .auxiliaryTypes(type)
                .hasInitialValue(false)
                .getter(binding)
                .setter(binding);
    }

    /** Starts a required parameter. */
    static <T> PositionalParamSpec.Builder parameter(int index, Class<T> type, Consumer<T> setter) {
        Binding<T> binding = new Binding<>(setter);
        return PositionalParamSpec.builder()
                .index(Integer.toString(index))
                .arity("1")
                .required(true)
                .type(type)
                .hasInitialValue(false)
                .getter(binding)
                .setter(binding);
    }

    /** Returns the first parameter of a verb that takes one problem. */
    static PositionalParamSpec problem(Consumer<Path> setter) {
        return parameter(0, Path.class, setter)
                .paramLabel("PROBLEM")
                .description("A problem file, YAML or JSON.")
                .build();
    }

    static OptionSpec seed(String description) {
        return given(long.class, "--seed")
                .paramLabel("N")
                .description(description)
                .build();
    }

    /** Starts a parameter that adds one or more values to an empty list. */
    static <T> PositionalParamSpec.Builder parameters(Class<T> type, List<T> values) {
        Binding<List<T>> binding = filling(values);
        return PositionalParamSpec.builder()
                .arity("1..*")
                .required(true)
                .type(List.class)
                .auxiliaryTypes(type)
                .hasInitialValue(false)
                .getter(binding)
                .setter(binding);
    }

    /** picocli gives all values so far, each time that it finds one. */
    private static <T> Binding<List<T>> filling(List<T> values) {
        return new Binding<>(given -> {
            values.clear();
            values.addAll(given);
        });
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // picocli converts to the declared type.
    private static final class Binding<T> implements IGetter, ISetter {
        private final Consumer<T> setter;
        private @Nullable Object value;

        Binding(Consumer<T> setter) {
            this.setter = setter;
        }

        @Override
        public <V> @Nullable V get() {
            return (V) value;
        }

        @Override
        public <V> @Nullable V set(V given) {
            V previous = get();
            value = given;
            setter.accept((T) given);
            return previous;
        }
    }
}
