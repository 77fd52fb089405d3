package io.github.kinopax.api.internal;

import io.github.kinopax.api.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Cuts a simple polygon into convex pieces: into triangles by clipping ears (Meisters, 1975), which are then joined while they
 * stay convex (Hertel and Mehlhorn, 1983).
 */
public final class Polygons {
    /** The most corners of a polygon. */
    public static final int MAX_CORNERS = 10_000;

    private final double[] xy;

    private Polygons(double[] xy) {
        this.xy = xy;
    }

    /**
     * Returns the numbers of the corners of each piece, counter-clockwise. It gives none for a polygon of no area.
     *
     * @param xy each corner's x and y, in either winding
     * @param mostCorners of a piece
     * @throws InvalidInputException if the polygon crosses itself
     */
    public static List<List<Integer>> pieces(double[] xy, int mostCorners) {
        Polygons polygon = new Polygons(xy);
        return polygon.join(
                triangles(xy).stream()
                        .filter(ear -> polygon.turn(ear.get(0), ear.get(1), ear.get(2)) > 0)
                        .toList(),
                mostCorners);
    }

    /** Does the same with triangles. Some may have no area, so that every side of the polygon is one of theirs. */
    public static List<List<Integer>> triangles(double[] xy) {
        Numbers.between("the number of a polygon's points", xy.length / 2, 3, MAX_CORNERS);
        Polygons polygon = new Polygons(xy);
        List<Integer> ring =
                new ArrayList<>(IntStream.range(0, xy.length / 2).boxed().toList());
        polygon.requireSimple();
        if (IntStream.range(2, ring.size())
                        .mapToDouble(i -> polygon.turn(0, i - 1, i))
                        .sum()
                < 0) {
            Collections.reverse(ring);
        }
        return polygon.clipEars(ring);
    }

    /** Returns twice the area of a triangle, which is positive if it runs counter-clockwise. */
    private double turn(int a, int b, int c) {
        return (xy[2 * b] - xy[2 * a]) * (xy[2 * c + 1] - xy[2 * a + 1])
                - (xy[2 * b + 1] - xy[2 * a + 1]) * (xy[2 * c] - xy[2 * a]);
    }

    private void requireSimple() {
        int count = xy.length / 2;
        for (int a = 0; a < count; a++) {
            for (int c = a + 2; c < count; c++) {
                int d = (c + 1) % count;
                if (turn(a, a + 1, c) * turn(a, a + 1, d) < 0 && turn(c, d, a) * turn(c, d, a + 1) < 0) {
                    throw crossing("where its side from point " + (a + 1) + " meets that from point " + (c + 1));
                }
            }
        }
    }

    private static InvalidInputException crossing(String where) {
        return new InvalidInputException(
                InvalidInputException.Subject.WORLD,
                "a polygon crosses itself " + where + "; list its points in order along its outline");
    }

    private List<List<Integer>> clipEars(List<Integer> ring) {
        List<List<Integer>> triangles = new ArrayList<>();
        for (int at = 0, refused = 0; ring.size() > 2; at %= ring.size()) {
            int a = ring.get((at + ring.size() - 1) % ring.size());
            int b = ring.get(at);
            int c = ring.get((at + 1) % ring.size());
            double turn = turn(a, b, c);
            if (turn == 0 || (turn > 0 && isEmpty(a, b, c, ring))) {
                triangles.add(List.of(a, b, c));
                ring.remove(at);
                refused = 0;
            } else if (++refused > ring.size()) {
                if (isSliver(ring)) {
                    break;
                }
                throw crossing("at one of its points");
            } else {
                at++;
            }
        }
        return triangles;
    }

    /** Rounding may leave what is nearly a line, and runs the wrong way round. */
    private boolean isSliver(List<Integer> ring) {
        double size = IntStream.range(0, xy.length)
                .mapToDouble(i -> Math.abs(xy[i] - xy[i % 2]))
                .max()
                .orElseThrow();
        double rounding = 8 * size * Math.ulp(Math.max(Math.abs(xy[0]), Math.abs(xy[1])) + size);
        return IntStream.range(2, ring.size())
                .allMatch(i -> Math.abs(turn(ring.get(0), ring.get(i - 1), ring.get(i))) <= rounding);
    }

    private boolean isEmpty(int a, int b, int c, List<Integer> ring) {
        for (int p : ring) {
            if (turn(c, a, p) >= 0
                    && turn(a, b, p) >= 0
                    && turn(b, c, p) >= 0
                    && !isAt(p, a)
                    && !isAt(p, b)
                    && !isAt(p, c)) {
                return false;
            }
        }
        return true;
    }

    private boolean isAt(int p, int q) {
        return xy[2 * p] == xy[2 * q] && xy[2 * p + 1] == xy[2 * q + 1];
    }

    /** An ear joins the piece that lies across the cut that made it. */
    private List<List<Integer>> join(List<List<Integer>> triangles, int mostCorners) {
        Map<List<Integer>, Integer> pieceOfSide = new HashMap<>();
        List<List<Integer>> pieces = new ArrayList<>();
        for (int i = triangles.size() - 1; i >= 0; i--) {
            List<Integer> ear = triangles.get(i);
            int index = pieceOfSide.getOrDefault(List.of(ear.get(0), ear.get(2)), pieces.size());
            if (index == pieces.size() || !absorb(pieces.get(index), ear, mostCorners)) {
                index = pieces.size();
                pieces.add(new ArrayList<>(ear));
            }
            for (int k = 0; k < 3; k++) {
                pieceOfSide.put(List.of(ear.get(k), ear.get((k + 1) % 3)), index);
            }
        }
        return pieces;
    }

    private boolean absorb(List<Integer> piece, List<Integer> ear, int mostCorners) {
        int at = piece.indexOf(ear.get(0));
        int before = piece.get((at + piece.size() - 1) % piece.size());
        int after = piece.get((at + 2) % piece.size());
        boolean convex = piece.size() < mostCorners
                && turn(before, ear.get(0), ear.get(1)) >= 0
                && turn(ear.get(1), ear.get(2), after) >= 0;
        if (convex) {
            piece.add(at + 1, ear.get(1));
        }
        return convex;
    }
}
