package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.internal.Names;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The settings of one planner, checked. */
public final class Settings {
    /** Every planner keeps to it. Its meaning in nodes is the same on every backend. */
    public static final Setting<Integer> MEMORY =
            Setting.integer("memoryMb", "megabytes that the tree may take", 256, 1, 1 << 20);

    private final Map<String, String> changed = new TreeMap<>();

    /** Checks what a user gave. Letter case, hyphens and underscores in a name make no difference. */
    public Settings(List<Setting<?>> known, Map<String, String> given) {
        given.forEach((name, text) -> {
            Setting<?> setting = find(known, name);
            if (setting.parse(text).equals(setting.parse(setting.defaultText()))) {
                changed.remove(setting.name());
            } else {
                changed.put(setting.name(), text.strip());
            }
        });
    }

    private static Setting<?> find(List<Setting<?>> known, String name) {
        for (Setting<?> setting : known) {
            if (sameName(setting.name(), name)) {
                return setting;
            }
        }
        throw new InvalidInputException(
                Names.unknown("setting", name, known.stream().map(Setting::name).toList()));
    }

    /** Returns whether two spellings name one setting. */
    public static boolean sameName(String a, String b) {
        return plain(a).equals(plain(b));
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

    /** Returns how many nodes of a size fit the memory budget. */
    public int maxNodes(int bytesPerNode) {
        return (int) Math.min(((long) get(MEMORY) << 20) / bytesPerNode, 1 << 30);
    }
}
