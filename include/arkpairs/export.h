/* Marks the functions that the shared libraries export. */
#ifndef ARKPAIRS_EXPORT_H
#define ARKPAIRS_EXPORT_H

#if defined(ARKPAIRS_BUILDING_DLL)
#define ARKPAIRS_EXPORT __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define ARKPAIRS_EXPORT __attribute__((visibility("default")))
#else
#define ARKPAIRS_EXPORT
#endif

#endif
