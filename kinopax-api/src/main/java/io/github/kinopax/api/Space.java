package io.github.kinopax.api;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.api.internal.Numbers;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The coordinates of a state or of a control.
 *
 * @param coordinates in the order in which files and arrays list them
 */
public record Space(List<Coordinate> coordinates) {
    /** The most coordinates that a space may have. */
    public static final int MAX_SIZE = 32;

    /** Checks that names are distinct, and that positions and quaternions are complete. */
    public Space {
        coordinates = List.copyOf(coordinates);
        Numbers.between("the number of coordinates", coordinates.size(), 1, MAX_SIZE);
        Set<String> names = new HashSet<>();
        for (Coordinate coordinate : coordinates) {
            if (!names.add(coordinate.name())) {
                throw new InvalidInputException("two coordinates are named '" + coordinate.name() + "'; rename one");
            }
        }
        int positions = indicesOf(coordinates, Kind.POSITION).length;
        if (positions == 1 || positions > 3) {
            throw new InvalidInputException(positions + " coordinates are positions; give 2, 3 or none");
        }
        int[] parts = indicesOf(coordinates, Kind.QUATERNION);
        for (int i = 0; i < parts.length; i += 4) {
            if (i + 3 >= parts.length || parts[i + 3] != parts[i] + 3) {
                throw new InvalidInputException("the quaternion at '"
                        + coordinates.get(parts[i]).name() + "' is incomplete; list x, y, z and w in a row");
            }
        }
    }

    /** Returns the space of these coordinates. */
    public static Space of(Coordinate... coordinates) {
        return new Space(List.of(coordinates));
    }

    /** Returns the number of coordinates. */
    public int size() {
        return coordinates.size();
    }

    /** Returns one coordinate. */
    public Coordinate get(int index) {
        return coordinates.get(index);
    }

    /** Returns the coordinates' names. */
    public List<String> names() {
        return coordinates.stream().map(Coordinate::name).toList();
    }

    /** Returns where a coordinate stands, or refuses an unknown name. */
    public int indexOf(String name) {
        for (int i = 0; i < size(); i++) {
            if (get(i).name().equals(name)) {
                return i;
            }
        }
        throw new InvalidInputException(Names.unknown("coordinate", name, names()));
    }

    /** Returns where the coordinates of one kind stand, in order. */
    public int[] indicesOf(Kind kind) {
        return indicesOf(coordinates, kind);
    }

    private static int[] indicesOf(List<Coordinate> coordinates, Kind kind) {
        return IntStream.range(0, coordinates.size())
                .filter(i -> coordinates.get(i).kind() == kind)
                .toArray();
    }
}
