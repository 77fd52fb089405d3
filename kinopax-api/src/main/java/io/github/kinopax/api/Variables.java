package io.github.kinopax.api;

import java.util.Arrays;
import java.util.List;

/**
 * A symbolic state or control.
 *
 * @param space its coordinates
 * @param values one expression for each coordinate
 */
public record Variables(Space space, List<Expr> values) {
    /** Checks that every coordinate has a value. */
    public Variables {
        values = List.copyOf(values);
        if (values.size() != space.size()) {
            throw new InvalidInputException(values.size() + " expressions were given for the coordinates "
                    + space.names() + "; give one for each, in that order");
        }
    }

    /** Returns a new variable for each coordinate. */
    public static Variables of(Space space) {
        return new Variables(space, space.names().stream().map(Expr::variable).toList());
    }

    /** Returns the value of a coordinate, or refuses an unknown name. */
    public Expr get(String name) {
        return values.get(space.indexOf(name));
    }

    /** Returns the value of a coordinate. */
    public Expr get(int index) {
        return values.get(index);
    }

    /** Returns the values of several coordinates. */
    public List<Expr> list(String... names) {
        return Arrays.stream(names).map(this::get).toList();
    }

    /** Returns the place in the workspace: two values, three, or none. */
    public List<Expr> position() {
        return Arrays.stream(space.indicesOf(Coordinate.Kind.POSITION))
                .mapToObj(values::get)
                .toList();
    }
}
