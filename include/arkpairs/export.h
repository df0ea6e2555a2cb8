/* Marks the functions that the shared libraries export. */
#ifndef ARKPAIRS_EXPORT_H
#define ARKPAIRS_EXPORT_H

#if defined(__GNUC__)
#define ARKPAIRS_EXPORT __attribute__((visibility("default")))
#else
#define ARKPAIRS_EXPORT
#endif

#endif
