// Stand-ins for Metal's types: clang's extended vectors, which Apple's simd types are built on.
// `walk` prints where each scalar of a value lies, as "address size is_float".

extern "C" int printf(const char *, ...);

typedef unsigned char uchar;
typedef unsigned short ushort;
typedef unsigned int uint;
typedef unsigned long ulong;
typedef __fp16 half;

inline void scalars(const void *first, int count, ulong size, int is_float) {
    for (int component = 0; component < count; component++) printf("%lu %lu %d ", (ulong)first + component * size, size, is_float);
}

template <class T, ulong N> void walk(const T (&array)[N]);

#define VECTOR(name, component, is_float, n)                                                          \
    typedef component name##n __attribute__((ext_vector_type(n)));                                    \
    struct packed_##name##n { component components[n]; };                                                  \
    inline void walk(const packed_##name##n &v) { scalars(&v, n, sizeof(component), is_float); }
#define WALK(type, component, is_float, n) \
    inline void walk(const type &v) { scalars(&v, n, sizeof(component), is_float); }
#define VECTORS(name, component, is_float) \
    VECTOR(name, component, is_float, 2) VECTOR(name, component, is_float, 3) VECTOR(name, component, is_float, 4)
#define NUMBER(t, is_float) \
    VECTORS(t, t, is_float) \
    WALK(t, t, is_float, 1) WALK(t##2, t, is_float, 2) WALK(t##3, t, is_float, 3) WALK(t##4, t, is_float, 4)

NUMBER(char, 0) NUMBER(uchar, 0) NUMBER(short, 0) NUMBER(ushort, 0) NUMBER(int, 0) NUMBER(uint, 0)
NUMBER(long, 0) NUMBER(ulong, 0) NUMBER(half, 1) NUMBER(float, 1) NUMBER(double, 1)

// clang has no vectors of one-byte bools.
VECTORS(bool, uchar, 0) WALK(bool, bool, 0, 1)

#define MATRIX(t, c, r)                       \
    struct t##c##x##r { t##r columns[c]; };   \
    inline void walk(const t##c##x##r &m) { walk(m.columns); }
#define COLUMNS(t, c) MATRIX(t, c, 2) MATRIX(t, c, 3) MATRIX(t, c, 4)
#define MATRICES(t) COLUMNS(t, 2) COLUMNS(t, 3) COLUMNS(t, 4)

MATRICES(half) MATRICES(float) MATRICES(double)

template <class T, ulong N> void walk(const T (&array)[N]) {
    for (const T &element : array) walk(element);
}
