package io.github.kinopax.io;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.model.FileModel;
import java.nio.file.Path;

/** A model in YAML or JSON, with its equations in infix notation. The file is data, and can run no code. */
public final class ModelFile {
    private ModelFile() {}

    /** Reads a model, or throws an {@link InvalidInputException} with the line and column of its first fault. */
    public static Dynamics read(Path path) {
        InputFile file = InputFile.open(path, Limits.DOCUMENT_BYTES);
        return file.withinHeap(() -> FileModel.read(file));
    }
}
