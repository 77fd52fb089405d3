package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.api.planner.Setting;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The settings of one planner, checked. */
public final class Settings {
    /** Every built-in planner keeps to it. Its meaning in nodes is the same on every backend. */
    public static final Setting<Integer> MEMORY = Setting.integer(
            "memoryMb", "megabytes that the tree may take; unless set, no more than fits the heap", 256, 1, 1 << 20);

    public static final String MORE_HEAP = "give the JVM a larger heap, with -Xmx";

    private final Map<String, String> changed = new TreeMap<>();
    private int trees = 1;

    /** Checks what a user gave. Letter case, hyphens and underscores in a name make no difference. */
    public Settings(List<Setting<?>> known, Map<String, String> given) {
        given.forEach((name, text) -> {
            Setting<?> setting = find(known, name)
                    .orElseThrow(() -> new InvalidInputException(Names.unknown(
                            "setting", name, known.stream().map(Setting::name).toList())));
            if (setting.parse(text).equals(setting.parse(setting.defaultText()))) {
                changed.remove(setting.name());
            } else {
                changed.put(setting.name(), text.strip());
            }
        });
    }

    /** Returns the setting that a name stands for. */
    public static Optional<Setting<?>> find(List<Setting<?>> known, String name) {
        return known.stream()
                .filter(setting -> plain(setting.name()).equals(plain(name)))
                .findFirst();
    }

    private static String plain(String name) {
        return name.strip().replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
    }

    public <T> T get(Setting<T> setting) {
        return setting.parse(changed.getOrDefault(setting.name(), setting.defaultText()));
    }

    /** Returns the settings that differ from their defaults. */
    public Map<String, String> changed() {
        return Collections.unmodifiableMap(changed);
    }

    /** Returns these settings with half of the memory, for each of two trees. */
    public Settings halved() {
        Settings half = new Settings(List.of(), Map.of());
        half.changed.putAll(changed);
        half.trees = 2 * trees;
        return half;
    }

    /** Returns how many nodes of a size fit the memory budget. */
    public int maxNodes(int bytesPerNode) {
        long bytes = isLimitedByHeap() ? heapShare() : (long) get(MEMORY) << 20;
        return (int) Math.min(bytes / trees / bytesPerNode, 1 << 30);
    }

    /** Returns what would raise the memory budget. */
    public String moreMemory() {
        return isLimitedByHeap() ? MORE_HEAP : "raise the setting " + MEMORY.name();
    }

    private boolean isLimitedByHeap() {
        return !changed.containsKey(MEMORY.name()) && heapShare() < (long) get(MEMORY) << 20;
    }

    /** The rest is for the world, the planner's queues and the program that hosts it. */
    private static long heapShare() {
        return Runtime.getRuntime().maxMemory() / 3;
    }
}
