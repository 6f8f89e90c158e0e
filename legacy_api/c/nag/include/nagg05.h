/* Random numbers. Each g05xxc does what the Fortran routine G05xxF does, and its long names are macros. */
#ifndef G05_NAGG05_H
#define G05_NAGG05_H

#include "nag_types.h"

#ifdef __cplusplus
extern "C" {
#endif

/* @functions@ */
#ifdef __cplusplus
}
#endif
#endif
