// The kernels' dialect in OpenCL C 1.2.

#pragma OPENCL FP_CONTRACT OFF

#define KERNEL __kernel __attribute__((reqd_work_group_size(GROUP_SIZE, 1, 1))) void
#define DEVICE static inline __attribute__((always_inline))
#define GLOBAL __global
#define LOCAL __local
#define ON_CHIP __local
#define RESTRICT restrict

#define groupId() ((uint)get_group_id(0))
#define groupCount() ((uint)get_num_groups(0))
#define itemId() ((uint)get_local_id(0))
#define groupBarrier() barrier(CLK_LOCAL_MEM_FENCE)

#define atomicAdd atomic_add
#define atomicMin atomic_min
#define atomicMax atomic_max
#define atomicOr atomic_or
#define atomicExch atomic_xchg
#define atomicCAS atomic_cmpxchg

#define floatOfBits as_float
#define bitsOfFloat as_uint
#define lowestBit(bits) (31u - clz((bits) & (0u - (bits))))
