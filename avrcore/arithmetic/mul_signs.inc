; The flags that the manifest may give a product. With MIXED_SIGNS, a and the result are signed
; and b is not. With WIDE, the result has twice the width, and no bits are dropped.
#ifndef MIXED_SIGNS
#define MIXED_SIGNS 0
#endif
#ifndef WIDE
#define WIDE 0
#endif

#define BOTH_SIGNED (SIGNED && !MIXED_SIGNS)
