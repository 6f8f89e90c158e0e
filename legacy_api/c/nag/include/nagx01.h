/* Mathematical constants. */
#ifndef G05_NAGX01_H
#define G05_NAGX01_H

#define X01AAC 3.14159265358979323846
#define nag_pi X01AAC
#define nag_math_pi X01AAC
#define X01ABC 0.57721566490153286061
#define nag_euler_constant X01ABC
#define nag_math_euler X01ABC

#endif
