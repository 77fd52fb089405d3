package io.github.kinopax.io.internal;

/** The most that a file may hold. Each limit lies well above real use, and docs/files.md states it. */
public final class Limits {
    /** Bytes in a mebibyte. */
    public static final int MIB = 1 << 20;

    /** Bytes of a problem, model or result file. */
    public static final long DOCUMENT_BYTES = 32L * MIB;

    /** Bytes of a table or a point cloud, and of a compressed cloud once it is unpacked. */
    public static final long DATA_BYTES = 1024L * MIB;

    /** Bytes of a pipe, which has to be held in memory to be read twice. */
    public static final int PIPE_BYTES = 16 * MIB;

    /** Numbers, words, lists and maps in a document, an alias counting as all that it stands for. */
    public static final int VALUES = 2_000_000;

    /** Keys of one map. */
    public static final int KEYS = 10_000;

    /** Characters of one value of a document, with the comments and blanks before it. */
    public static final int VALUE_LENGTH = MIB;

    /** Characters of a name in a model. */
    public static final int NAME_LENGTH = 100;

    /** Levels of lists and maps in a document. */
    public static final int NESTING = 32;

    /** Characters of a line of a table or a cloud. */
    public static final int LINE_LENGTH = 65_536;

    /** Levels of brackets, calls, signs and powers in an expression. */
    public static final int EXPRESSION_NESTING = 64;

    /** Numbers, names and operators in all the expressions of a model. */
    public static final int EXPRESSION_TOKENS = 20_000;

    /** The same, times the model's sub-steps, each of which is compiled. */
    public static final int UNROLLED_TOKENS = 100_000;

    /** Bodies, axes of the grid, or terms of the distance, in a model. */
    public static final int MODEL_PARTS = 64;

    /** Levels of elements in an XML file, and of nodes in its scene. */
    public static final int XML_NESTING = 256;

    /** Nodes of an OctoMap. */
    public static final int OCTREE_NODES = 100_000_000;

    /** Point clouds and OctoMaps in a problem. */
    public static final int CLOUDS = 1000;

    private Limits() {}
}
