package io.github.kinopax.core.internal.backend;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Gives operations consecutive numbers, and equal operations the same one. */
public final class ValueNumbers {
    private final Map<Key, Integer> numbers = new HashMap<>();

    public int number(Enum<?> operator, int[] operands, long payload) {
        Integer known = numbers.putIfAbsent(new Key(operator.ordinal(), operands, payload), numbers.size());
        return known == null ? numbers.size() - 1 : known;
    }

    private record Key(int operator, int[] operands, long payload) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Key that
                    && operator == that.operator
                    && payload == that.payload
                    && Arrays.equals(operands, that.operands);
        }

        @Override
        public int hashCode() {
            return (Arrays.hashCode(operands) * 31 + operator) * 31 + Long.hashCode(payload);
        }
    }
}
