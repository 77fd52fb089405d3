// A work-item handles LANES values at once: one on a GPU, a vector of them on a CPU.
//
// `real`, `whole` and `truth` hold a float, an unsigned integer and a condition for each lane. A true lane is 1 or -1,
// so conditions meet only &, |, ! and ?:.

#if LANES == 1

typedef float real;
typedef uint whole;
typedef int truth;

#define LANE_INDICES 0u
#define realLane(value, lane) (value)
#define wholeLane(value, lane) (value)
#define realOfBits floatOfBits
#define bitsOfReal bitsOfFloat
#define toReal(value) ((float)(value))
#define toWhole(value) ((uint)(value))
#define loadLanes(from) (*(from))
#define storeLanes(value, to) (*(to) = (value))
#define laneBits(condition) ((condition) ? 1u : 0u)

#else

#define PASTE(name, lanes) name##lanes
#define PASTE_VALUE(name, lanes) PASTE(name, lanes)
#define WIDE(name) PASTE_VALUE(name, LANES)

typedef WIDE(float) real;
typedef WIDE(uint) whole;
typedef WIDE(int) truth;

__constant uint LANE_NUMBERS[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

#define LANE_INDICES WIDE(vload)(0, LANE_NUMBERS)
#define realLane(value, lane) (((float *)&(value))[lane])
#define wholeLane(value, lane) (((uint *)&(value))[lane])
#define realOfBits WIDE(as_float)
#define bitsOfReal WIDE(as_uint)
// Converted values are below 2^31, and CPUs convert signed integers faster.
#define toReal(value) WIDE(convert_float)(WIDE(as_int)(value))
#define toWhole(value) WIDE(as_uint)(WIDE(convert_int)(value))
#define loadLanes(from) WIDE(vload)(0, from)
#define storeLanes(value, to) WIDE(vstore)(value, 0, to)

// Returns a word whose bit i says whether the condition holds in lane i.
DEVICE uint laneBits(truth condition) {
    whole bits = condition ? (whole)(1u) << LANE_INDICES : (whole)(0u);
#if LANES == 16
    uint8 eight = bits.lo | bits.hi;
    uint4 four = eight.lo | eight.hi;
#elif LANES == 8
    uint4 four = bits.lo | bits.hi;
#else
    uint4 four = bits;
#endif
    uint2 two = four.lo | four.hi;
    return two.x | two.y;
}

#endif

#define UNROLLED _Pragma("unroll")

DEVICE real larger(real a, real b) {
    return a > b ? a : b;
}

DEVICE real smaller(real a, real b) {
    return a < b ? a : b;
}
