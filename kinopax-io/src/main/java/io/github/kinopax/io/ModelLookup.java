package io.github.kinopax.io;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.Node;
import io.github.kinopax.io.internal.model.FileModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Finds the model that a robot's {@code type} names: a known one, or one in a file. */
final class ModelLookup {
    private final List<Dynamics> models;
    private final List<String> names = new ArrayList<>();

    ModelLookup(List<Dynamics> models) {
        this.models = models;
        for (Dynamics model : models) {
            names.add(model.name());
        }
    }

    /** Refuses a problem for a model that we lack. That comes first, as such a file may have keys of its own too. */
    void requireKnownModels(Node problem) {
        Node robots = problem.find("robots");
        if (robots == null) {
            return;
        }
        for (Node robot : robots.shape() == Node.Shape.LIST ? robots.items() : List.of(robots)) {
            Node type = robot.find("type");
            if (type != null && !isFile(type.text()) && !isKnown(type.text())) {
                throw unknown(type);
            }
        }
    }

    Dynamics find(Node type) {
        return isFile(type.text())
                ? FileModel.read(type.namedFile(Limits.DOCUMENT_BYTES))
                : models.get(names.indexOf(type.oneOf("model", names)));
    }

    private boolean isKnown(String type) {
        for (String name : names) {
            if (name.equalsIgnoreCase(type)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isFile(String type) {
        String lowerCase = type.toLowerCase(Locale.ROOT);
        return lowerCase.endsWith(".yaml") || lowerCase.endsWith(".yml") || lowerCase.endsWith(".json");
    }

    private InvalidInputException unknown(Node type) {
        String name = type.text();
        for (String file : type.file().namesakes(name.replace('\\', '/'))) {
            if (isFile(file)) {
                return type.error("unknown model " + Messages.quote(name) + "; did you mean '" + file + "'?");
            }
        }
        String unknown = Names.unknown("model", name, names);
        return type.error(
                Names.closest(name, names).isPresent()
                        ? unknown
                        : unknown + ", or write its equations in a YAML model file and name that");
    }
}
