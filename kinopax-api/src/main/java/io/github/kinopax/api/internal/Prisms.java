package io.github.kinopax.api.internal;

import java.util.List;

/** A run of a world's obstacles that are no boxes along the axes. */
public interface Prisms {
    int count();

    Prism get(int index);

    static Prisms of(List<Prism> all) {
        return new Prisms() {
            @Override
            public int count() {
                return all.size();
            }

            @Override
            public Prism get(int index) {
                return all.get(index);
            }
        };
    }
}
