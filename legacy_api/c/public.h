/* What the C libraries of both vendors share. */
#ifndef G05_PUBLIC_H
#define G05_PUBLIC_H

/* Marks the definition of a vendor's name. Weak, so that a program's own function of that name wins in a static link.
   A DLL cannot export a weak name. */
#ifdef _WIN32
#define G05_PUBLIC
#else
#define G05_PUBLIC __attribute__((weak))
#endif

#endif
