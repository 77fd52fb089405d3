// How the items of a work-group cooperate. On a CPU a group is one item, which needs neither barriers nor atomics.

#if GROUP_SIZE == 1

#define synchronize()

// A look that may be stale spares a CPU most of its atomics. The word only ever falls.
#define mayLower(word, value) ((value) < *(volatile GLOBAL uint *)(word))

DEVICE uint addOnChip(LOCAL uint *counter, uint amount) {
    uint old = *counter;
    *counter = old + amount;
    return old;
}

// Takes a slot that holds 0, and returns what it held.
DEVICE uint takeOnChip(LOCAL uint *slot, uint key) {
    uint old = *slot;
    *slot = old == 0u ? key : old;
    return old;
}

#else

#define synchronize groupBarrier
#define mayLower(word, value) ((value) != NO_BID)
#define addOnChip atomicAdd
#define takeOnChip(slot, key) atomicCAS(slot, 0u, key)

#endif

// How many values a group handles at once.
#define GROUP_WIDTH (GROUP_SIZE * LANES)

typedef struct {
    ulong sums[2][GROUP_SIZE];
} ScanSpace;

typedef struct {
    ulong before;
    ulong total;
} Prefix;

// Sums a value over the earlier items of the group, and over all of them. Every item must call it.
DEVICE Prefix prefixSum(ulong value, LOCAL ScanSpace *space) {
    Prefix prefix = {0, value};
#if GROUP_SIZE > 1
    uint item = itemId();
    uint side = 0;
    ulong sum = value;
    space->sums[side][item] = sum;
    synchronize();
    for (uint distance = 1; distance < GROUP_SIZE; distance *= 2) {
        if (item >= distance) {
            sum += space->sums[side][item - distance];
        }
        side ^= 1u;
        space->sums[side][item] = sum;
        synchronize();
    }
    prefix.before = sum - value;
    prefix.total = space->sums[side][GROUP_SIZE - 1];
    synchronize();
#endif
    return prefix;
}

// Sums what each group of the last kernel has left, over the earlier groups and over all. Every item must call it.
DEVICE Prefix sumOfGroups(GLOBAL const ulong *tallies, LOCAL ScanSpace *space) {
    Prefix sum = {0, 0};
    for (uint group = itemId(); group < groupCount(); group += GROUP_SIZE) {
        sum.before += group < groupId() ? tallies[group] : 0;
        sum.total += tallies[group];
    }
    sum.before = prefixSum(sum.before, space).total;
    sum.total = prefixSum(sum.total, space).total;
    return sum;
}

typedef struct {
    uint from;
    uint to;
} Range;

// Returns this group's part of `count` values. Parts follow each other in the order of the groups.
DEVICE Range partOf(uint count) {
    uint rounds = (count + GROUP_WIDTH - 1) / GROUP_WIDTH;
    uint length = (rounds + groupCount() - 1) / groupCount() * GROUP_WIDTH;
    Range part = {min(groupId() * length, count), min((groupId() + 1) * length, count)};
    return part;
}

// Returns a bit for each of an item's lanes, from `first` on and before `end`, whose verdict is not 0.
DEVICE uint withVerdicts(GLOBAL const uint *verdicts, uint first, uint end) {
    return first < end ? laneBits((first + LANE_INDICES < end) & (loadLanes(verdicts + first) != 0u)) : 0u;
}

// Appends `first + lane` for each of an item's chosen lanes to its group's list, in order, and returns the new length.
DEVICE uint appendChosen(GLOBAL uint *list, uint length, uint first, uint chosen, LOCAL ScanSpace *space) {
    Prefix place = prefixSum(popcount(chosen), space);
    for (uint at = length + (uint)place.before; chosen != 0u; chosen &= chosen - 1u) {
        list[at++] = first + lowestBit(chosen);
    }
    return length + (uint)place.total;
}
