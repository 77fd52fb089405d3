package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Limits;
import io.github.kinopax.io.internal.Messages;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An element of an XML file. No entity is declared or loaded.
 *
 * @param line where it begins
 */
record Xml(
        InputFile file, int line, String name, Map<String, String> attributes, StringBuilder text, List<Xml> children) {
    static Xml read(InputFile file) throws IOException {
        refuseDoctype(file);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        Deque<Xml> open =
                new ArrayDeque<>(List.of(new Xml(file, 1, "", Map.of(), new StringBuilder(), new ArrayList<>())));
        try (Reader text = file.text()) {
            XMLStreamReader in = factory.createXMLStreamReader(text);
            for (int elements = 0; in.hasNext(); ) {
                switch (in.next()) {
                    case XMLStreamConstants.START_ELEMENT -> {
                        Xml element = start(file, in);
                        if (++elements > Limits.VALUES || open.size() > Limits.XML_NESTING) {
                            throw element.error("passes the limit of " + Limits.VALUES + " elements or "
                                    + Limits.XML_NESTING + " levels; simplify it");
                        }
                        open.element().children.add(element);
                        open.push(element);
                    }
                    case XMLStreamConstants.END_ELEMENT -> open.pop().text.trimToSize();
                    case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
                        open.element().text.append(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
                    case XMLStreamConstants.DTD ->
                        throw doctype(file, in.getLocation().getLineNumber());
                    default -> {}
                }
            }
        } catch (XMLStreamException e) {
            String cause = String.valueOf(e.getMessage())
                    .replaceFirst("(?s).*Message: ", "")
                    .replaceFirst("\\.$", "");
            throw Messages.at(
                    file.path()
                            + (e.getLocation() == null
                                    ? ""
                                    : ":" + e.getLocation().getLineNumber()),
                    "is not whole XML: " + cause + "; copy or export it again",
                    e);
        }
        return open.element().children.get(0);
    }

    /** The JDK's parser prints a stack trace at a DOCTYPE that is damaged, even when told to pass over it. */
    private static void refuseDoctype(InputFile file) throws IOException {
        char[] head = new char[Limits.LINE_LENGTH];
        try (Reader text = new BufferedReader(file.text())) {
            String start = new String(head, 0, Math.max(0, text.read(head)));
            int at = start.indexOf("<!DOCTYPE");
            if (at >= 0) {
                throw doctype(file, (int) start.substring(0, at + 1).lines().count());
            }
        }
    }

    private static InvalidInputException doctype(InputFile file, int line) {
        return file.error(line, "has a DOCTYPE, which could name other files; remove it");
    }

    private static Xml start(InputFile file, XMLStreamReader in) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < in.getAttributeCount(); i++) {
            attributes.put(in.getAttributeLocalName(i), in.getAttributeValue(i).strip());
        }
        return new Xml(
                file,
                in.getLocation().getLineNumber(),
                in.getLocalName(),
                attributes,
                new StringBuilder(),
                new ArrayList<>());
    }

    List<Xml> all(String child) {
        return children.stream().filter(element -> element.name.equals(child)).toList();
    }

    Optional<Xml> find(String child) {
        return all(child).stream().findFirst();
    }

    Xml required(String child) {
        return find(child).orElseThrow(() -> error("has no <" + child + ">; export it again"));
    }

    String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    double number(String key, double otherwise) {
        return attributes.containsKey(key) ? parse(attribute(key)) : otherwise;
    }

    /** Returns the numbers of its text. */
    double[] numbers() {
        return column(0, 1);
    }

    /** Returns one number of each row of its text. The text may fill much of the heap, so it is not copied. */
    double[] column(int column, int width) {
        int words =
                (int) IntStream.range(0, text.length()).filter(this::beginsWord).count();
        if (column < 0 || column >= width || words % width != 0) {
            throw error("has " + words + " numbers, which make no rows of " + width + "; export it again");
        }
        double[] numbers = new double[words / width];
        for (int at = 0, word = 0; word < words; at++) {
            if (beginsWord(at) && word++ % width == column) {
                int end = at;
                while (!isBlank(end)) {
                    end++;
                }
                numbers[(word - 1) / width] = parse(text.substring(at, end));
            }
        }
        return numbers;
    }

    private boolean beginsWord(int at) {
        return !isBlank(at) && isBlank(at - 1);
    }

    private boolean isBlank(int at) {
        return at < 0 || at == text.length() || text.charAt(at) <= ' ' || text.charAt(at) == '\u00a0';
    }

    double[] numbers(int count) {
        double[] numbers = numbers();
        if (numbers.length != count) {
            throw error("has " + numbers.length + " numbers, not " + count + "; export it again");
        }
        return numbers;
    }

    private double parse(String word) {
        double number = Words.decimal(word);
        if (!Double.isFinite(number)) {
            throw error("has " + Messages.quote(word) + ", which is no finite number; export it again");
        }
        return number;
    }

    /** Returns an error whose subject is this element. */
    InvalidInputException error(String message) {
        return file.error(line, "<" + name + "> " + message);
    }
}
