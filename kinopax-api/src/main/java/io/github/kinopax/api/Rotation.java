package io.github.kinopax.api;

import static io.github.kinopax.api.Expr.ONE;
import static io.github.kinopax.api.Expr.ZERO;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A symbolic rotation from a body's frame to the world's.
 *
 * @param matrix nine entries, row by row; column j is the body's axis j in the world
 */
public record Rotation(List<Expr> matrix) {
    /** Checks the size. */
    public Rotation {
        matrix = List.copyOf(matrix);
        if (matrix.size() != 9) {
            throw new InvalidInputException("a rotation has " + matrix.size() + " entries; give 9, row by row");
        }
    }

    /** Returns no rotation. */
    public static Rotation identity() {
        return heading(ZERO);
    }

    /** Returns a turn about z: all the rotation that there is in 2D. */
    public static Rotation heading(Expr angle) {
        return euler(ZERO, ZERO, angle);
    }

    /** Returns Rz(yaw) · Ry(pitch) · Rx(roll). */
    public static Rotation euler(Expr roll, Expr pitch, Expr yaw) {
        Expr sr = roll.sin();
        Expr cr = roll.cos();
        Expr sp = pitch.sin();
        Expr cp = pitch.cos();
        Expr sy = yaw.sin();
        Expr cy = yaw.cos();
        return new Rotation(List.of(
                cy.times(cp),
                cy.times(sp).times(sr).minus(sy.times(cr)),
                cy.times(sp).times(cr).plus(sy.times(sr)),
                sy.times(cp),
                sy.times(sp).times(sr).plus(cy.times(cr)),
                sy.times(sp).times(cr).minus(cy.times(sr)),
                sp.negate(),
                cp.times(sr),
                cp.times(cr)));
    }

    /** Returns the rotation of a quaternion with its scalar part last. It need not be of unit length. */
    public static Rotation quaternion(Expr x, Expr y, Expr z, Expr w) {
        Expr s = Expr.constant(2).dividedBy(Expr.sum(List.of(x.squared(), y.squared(), z.squared(), w.squared())));
        return new Rotation(List.of(
                ONE.minus(s.times(y.squared().plus(z.squared()))),
                s.times(x.times(y).minus(z.times(w))),
                s.times(x.times(z).plus(y.times(w))),
                s.times(x.times(y).plus(z.times(w))),
                ONE.minus(s.times(x.squared().plus(z.squared()))),
                s.times(y.times(z).minus(x.times(w))),
                s.times(x.times(z).minus(y.times(w))),
                s.times(y.times(z).plus(x.times(w))),
                ONE.minus(s.times(x.squared().plus(y.squared())))));
    }

    /** Returns one entry of the matrix. */
    public Expr get(int row, int column) {
        return matrix.get(3 * row + column);
    }

    /** Returns a vector of the body's frame, with two or three components, in the world's frame. */
    public List<Expr> apply(List<Expr> vector) {
        return IntStream.range(0, vector.size())
                .mapToObj(row -> Expr.sum(IntStream.range(0, vector.size())
                        .mapToObj(column -> get(row, column).times(vector.get(column)))
                        .toList()))
                .toList();
    }
}
