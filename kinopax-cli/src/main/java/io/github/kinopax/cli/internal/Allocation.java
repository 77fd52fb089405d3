package io.github.kinopax.cli.internal;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/** Counts the bytes of heap that all threads allocate from its creation on. A thread that has ended is left out. */
final class Allocation {
    private final Map<Long, Long> before = byThread();

    /** Returns nothing on a JVM that does not count. */
    OptionalLong bytes() {
        Map<Long, Long> after = byThread();
        after.replaceAll((thread, bytes) -> bytes - before.getOrDefault(thread, 0L));
        return after.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(
                        after.values().stream().mapToLong(Long::longValue).sum());
    }

    private static Map<Long, Long> byThread() {
        Map<Long, Long> counts = new HashMap<>();
        if (ModuleLayer.boot().findModule("jdk.management").isPresent()
                && ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                && threads.isThreadAllocatedMemorySupported()) {
            long[] ids = threads.getAllThreadIds();
            long[] bytes = threads.getThreadAllocatedBytes(ids);
            for (int i = 0; i < ids.length; i++) {
                if (bytes[i] >= 0) {
                    counts.put(ids[i], bytes[i]);
                }
            }
        }
        return counts;
    }
}
