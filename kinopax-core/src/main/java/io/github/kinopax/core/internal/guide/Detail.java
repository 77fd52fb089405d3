package io.github.kinopax.core.internal.guide;

/** How closely the guide looks at small obstacles. Large ones it always sees exactly. */
public enum Detail {
    /** It leaves them out, unless the world has few. Most are passed on either side, which rollouts find alone. */
    LARGE(0.5f),
    /** It sees them where together they shade half of a cell, as the bricks of a wall do. */
    GROUPS(0.5f),
    /** It sees nearly all of them. */
    FINE(0.1f);

    /** A cell with only small obstacles counts as free while they shade less of it than this. */
    public final float freeShade;

    Detail(float freeShade) {
        this.freeShade = freeShade;
    }

    public Detail finer() {
        return this == LARGE ? GROUPS : FINE;
    }
}
