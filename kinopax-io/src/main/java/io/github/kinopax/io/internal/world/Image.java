package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.io.internal.InputFile;
import io.github.kinopax.io.internal.Messages;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** The pixels of a map's image, each turned into one byte, by rows from the bottom. */
record Image(int columns, int rows, byte[] cells) {
    private static final int WHITE = 255;
    private static final int PNG_END = 0x49454E44;
    private static final String DAMAGED = "the image is cut short or damaged; copy or save it again";

    /** What a pixel that is not opaque gives in place of a grey. */
    static final int CLEAR = -1;

    /** Reads a PGM, PNG or BMP file. Greys run from 0 to 255, and are taken as stored, with no gamma. */
    static Image read(InputFile file, IntUnaryOperator cellOfGrey) {
        byte[] table = new byte[WHITE + 2];
        for (int grey = CLEAR; grey <= WHITE; grey++) {
            table[grey + 1] = (byte) cellOfGrey.applyAsInt(grey);
        }
        try (InputStream in = file.bytes()) {
            in.mark(2);
            int first = in.read();
            int second = in.read();
            if (first == 'P' && (second == '2' || second == '5')) {
                return readPgm(file, in, second == '2', table);
            }
            in.reset();
            return readByJdk(file, in, table);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private static Image blank(InputFile file, long columns, long rows) {
        try {
            OccupancyMap.requireSize(columns, rows);
        } catch (InvalidInputException e) {
            throw Messages.at(file.path().toString(), String.valueOf(e.getMessage()), e);
        }
        // Deflate packs a byte at most about a thousandfold, and a byte holds eight pixels at most.
        if (columns * rows > 10_000 * file.size()) {
            throw cutShort(file);
        }
        return new Image((int) columns, (int) rows, new byte[(int) (columns * rows)]);
    }

    private static InvalidInputException cutShort(InputFile file) {
        return file.error("ends before the last pixel that its header promises; copy or save it again");
    }

    /** The JDK reads no PGM. TwelveMonkeys 3.12 does, but as five jars that are no modules, and it refuses a greatest grey of 1. */
    private static Image readPgm(InputFile file, InputStream in, boolean text, byte[] table) throws IOException {
        long columns = number(file, in);
        long rows = number(file, in);
        long white = number(file, in);
        if (white < 1 || white > Character.MAX_VALUE) {
            throw file.error("its greatest grey is " + white + ", not from 1 to 65535; save it again");
        }
        if (columns <= OccupancyMap.MAX_SIDE
                && rows <= OccupancyMap.MAX_SIDE
                && columns * rows <= OccupancyMap.MAX_CELLS
                && columns * rows > file.size()) {
            throw cutShort(file);
        }
        Image image = blank(file, columns, rows);
        int width = white > WHITE ? 2 : 1;
        byte[] line = new byte[width * image.columns];
        for (int row = image.rows - 1; row >= 0; row--) {
            if (!text && in.readNBytes(line, 0, line.length) < line.length) {
                throw cutShort(file);
            }
            for (int x = 0; x < image.columns; x++) {
                long value = text
                        ? number(file, in)
                        : width == 1
                                ? Byte.toUnsignedInt(line[x])
                                : Byte.toUnsignedInt(line[2 * x]) * 256L + Byte.toUnsignedInt(line[2 * x + 1]);
                image.cells[row * image.columns + x] = table[
                        1
                                + (int)
                                        (white == WHITE
                                                ? Math.min(value, WHITE)
                                                : (Math.min(value, white) * WHITE + white / 2) / white)];
            }
        }
        return image;
    }

    /** Reads a PGM's next number, and the one blank or the comment after it. */
    private static long number(InputFile file, InputStream in) throws IOException {
        int c = in.read();
        for (boolean comment = false; c >= 0 && (comment || c == '#' || Character.isWhitespace(c)); c = in.read()) {
            comment = c == '#' || (comment && c != '\n' && c != '\r');
        }
        if (c < 0) {
            throw cutShort(file);
        }
        long value = 0;
        for (; c >= '0' && c <= '9' && value < Integer.MAX_VALUE; c = in.read()) {
            value = 10 * value + (c - '0');
        }
        for (boolean comment = c == '#'; comment && c >= 0 && c != '\n' && c != '\r'; ) {
            c = in.read();
        }
        if (c >= 0 && !Character.isWhitespace(c)) {
            throw file.error("has something else where a PGM has a number; copy or save it again");
        }
        return value;
    }

    private static Image readByJdk(InputFile file, InputStream in, byte[] table) throws IOException {
        try (ImageInputStream stream = new MemoryCacheImageInputStream(in)) {
            ImageReader reader = Stream.of("png", "bmp")
                    .map(format -> ImageIO.getImageReadersByFormatName(format).next())
                    .filter(candidate -> canDecode(candidate, stream))
                    .findFirst()
                    .orElseThrow(() -> file.error("is no PGM, PNG or BMP image; save the map as one of those"));
            reader.setInput(stream, true, false);
            Image image =
                    blank(file, decoding(file, () -> reader.getWidth(0)), decoding(file, () -> reader.getHeight(0)));
            if (reader.getFormatName().equals("png")) {
                if (!decoding(file, () -> checksumsHold(file))) {
                    throw file.error(DAMAGED);
                }
                table[1 + decoding(file, () -> clearGrey(reader.getImageMetadata(0)))] = table[1 + CLEAR];
            }
            image.fill(decoding(file, () -> reader.read(0)), table);
            return image;
        }
    }

    /** Returns the transparent grey of a PNG of under 8 bits, which the JDK overlooks, or else {@link #CLEAR}. */
    private static int clearGrey(IIOMetadata png) {
        IIOMetadataNode root = (IIOMetadataNode) png.getAsTree(png.getNativeMetadataFormatName());
        int white = (1 << Integer.parseInt(((IIOMetadataNode) root.getFirstChild()).getAttribute("bitDepth"))) - 1;
        int grey = root.getElementsByTagName("tRNS_Grayscale").item(0) instanceof IIOMetadataNode clear
                ? Integer.parseInt(clear.getAttribute("gray"))
                : CLEAR;
        return white < WHITE && grey != CLEAR ? (grey & white) * WHITE / white : CLEAR;
    }

    /** The JDK ignores the checksums of a PNG's chunks, and would read a damaged map as another one. */
    private static boolean checksumsHold(InputFile file) throws IOException {
        CRC32 sum = new CRC32();
        byte[] buffer = new byte[8192];
        try (DataInputStream in = new DataInputStream(new CheckedInputStream(file.bytes(), sum))) {
            in.skipNBytes(Long.BYTES);
            for (int type = 0; type != PNG_END; ) {
                int length = in.readInt();
                sum.reset();
                type = in.readInt();
                for (int left = length; left > 0; left -= buffer.length) {
                    in.readFully(buffer, 0, Math.min(left, buffer.length));
                }
                if ((int) sum.getValue() != in.readInt()) {
                    return false;
                }
            }
            return true;
        }
    }

    private static boolean canDecode(ImageReader reader, ImageInputStream stream) {
        try {
            return reader.getOriginatingProvider().canDecodeInput(stream);
        } catch (IOException tooShort) {
            return false;
        }
    }

    /** The JDK's decoders throw all kinds of things at a damaged file. */
    private static <T> T decoding(InputFile file, Callable<T> step) {
        try {
            return step.call();
        } catch (Exception e) {
            if (e.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            throw Messages.at(file.path().toString(), DAMAGED, e);
        }
    }

    private void fill(BufferedImage picture, byte[] table) {
        ColorModel model = picture.getColorModel();
        int bands = picture.getRaster().getNumBands();
        int[] samples = new int[bands * columns];
        int[] most = Arrays.stream(picture.getSampleModel().getSampleSize())
                .map(bits -> (1 << bits) - 1)
                .toArray();
        for (int row = 0; row < rows; row++) {
            picture.getRaster().getPixels(0, rows - 1 - row, columns, 1, samples);
            for (int x = 0, at = 0; x < columns; x++, at += bands) {
                int grey;
                if (model instanceof IndexColorModel palette) {
                    grey = palette.getAlpha(samples[at]) < WHITE
                            ? CLEAR
                            : luma(
                                    palette.getRed(samples[at]),
                                    palette.getGreen(samples[at]),
                                    palette.getBlue(samples[at]));
                } else if (model.hasAlpha() && samples[at + bands - 1] < most[bands - 1]) {
                    grey = CLEAR;
                } else {
                    int green = bands < 3 ? 0 : 1;
                    grey = luma(
                            (double) WHITE * samples[at] / most[0],
                            (double) WHITE * samples[at + green] / most[green],
                            (double) WHITE * samples[at + 2 * green] / most[2 * green]);
                }
                cells[row * columns + x] = table[1 + grey];
            }
        }
    }

    /** By ITU-R BT.601. */
    private static int luma(double red, double green, double blue) {
        return (int) Math.round(0.299 * red + 0.587 * green + 0.114 * blue);
    }
}
