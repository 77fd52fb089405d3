package io.github.kinopax.io.internal.world;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a cloud stores one number. */
enum BinaryType {
    INT8(1, "i1", "char", "int8"),
    UINT8(1, "u1", "uchar", "uint8"),
    INT16(2, "i2", "short", "int16"),
    UINT16(2, "u2", "ushort", "uint16"),
    INT32(4, "i4", "int", "int32"),
    UINT32(4, "u4", "uint", "uint32"),
    INT64(8, "i8", "long", "int64"),
    UINT64(8, "u8", "ulong", "uint64"),
    FLOAT32(4, "f4", "float", "float32"),
    FLOAT64(8, "f8", "double", "float64");

    final int bytes;
    private final String pcdName;
    private final String plyName;
    private final String plyAlias;

    BinaryType(int bytes, String pcdName, String plyName, String plyAlias) {
        this.bytes = bytes;
        this.pcdName = pcdName;
        this.plyName = plyName;
        this.plyAlias = plyAlias;
    }

    /** Finds a type by PLY's name for it, or by PCD's TYPE and SIZE joined. */
    static @Nullable BinaryType named(String name) {
        for (BinaryType type : values()) {
            if (List.of(type.pcdName, type.plyName, type.plyAlias).contains(name.toLowerCase(Locale.ROOT))) {
                return type;
            }
        }
        return null;
    }

    double read(ByteBuffer data, int at) {
        return switch (this) {
            case INT8 -> data.get(at);
            case UINT8 -> Byte.toUnsignedInt(data.get(at));
            case INT16 -> data.getShort(at);
            case UINT16 -> Short.toUnsignedInt(data.getShort(at));
            case INT32 -> data.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(data.getInt(at));
            case INT64 -> (double) data.getLong(at);
            case UINT64 -> 2.0 * (double) (data.getLong(at) >>> 1) + (double) (data.getLong(at) & 1);
            case FLOAT32 -> data.getFloat(at);
            case FLOAT64 -> data.getDouble(at);
        };
    }
}
