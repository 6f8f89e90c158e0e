/* A linker script for a link that can load nothing: the static libg05 then takes LAPACK from the link. */
EXTERN ( exit )
