#include "library/dropin/loaded_objects.hpp"

#include <dlfcn.h>
#include <link.h>

#include <array>
#include <atomic>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace arkpairs {
namespace {

using Path = std::array<char, PATH_MAX>;

void* open_quietly(const char* path, int mode) {
  void* handle = dlopen(path, RTLD_LAZY | mode);
  if (handle == nullptr) dlerror();
  return handle;
}

void* open_object_at(const void* address) {
  Dl_info info{};
  const int found = dladdr(address, &info);
  return found == 0 ? nullptr : open_quietly(info.dli_fname, RTLD_NOLOAD);
}

void* open_library_beside(const char* file) {
  const char* slash = std::strrchr(file, '/');
  const int folder = slash == nullptr ? 0 : static_cast<int>(slash + 1 - file);
  Path beside{};
  std::snprintf(beside.data(), beside.size(), "%.*s%s", folder, file, ARKPAIRS_LIBRARY);
  return open_quietly(beside.data(), 0);
}

/// The copy that the program has linked, or the one beside the drop-in, or beside a link to that.
void* open_library() {
  void* handle = open_quietly(ARKPAIRS_LIBRARY, RTLD_NOLOAD);
  if (handle != nullptr) return handle;
  Dl_info own{};
  dladdr(reinterpret_cast<void*>(&open_library), &own);
  Path buffer{};
  const char* resolved = realpath(own.dli_fname, buffer.data());
  if (resolved != nullptr) handle = open_library_beside(resolved);
  if (handle == nullptr) handle = open_library_beside(own.dli_fname);
  if (handle == nullptr) handle = dlopen(ARKPAIRS_LIBRARY, RTLD_LAZY);
  if (handle != nullptr) return handle;
  std::fprintf(stderr,
               "[ARKPAIRS ERROR] the drop-in cannot load its library, so the program runs without "
               "arkpairs: %s\n",
               dlerror());
  return nullptr;
}

}  // namespace

void* symbol(void* scope, const char* name) {
  void* found = dlsym(scope, name);
  if (found == nullptr) dlerror();
  return found;
}

void* required_symbol(void* scope, const char* name) {
  void* found = scope == nullptr ? nullptr : symbol(scope, name);
  if (found != nullptr) return found;
  std::fprintf(stderr, "[ARKPAIRS ERROR] the drop-in finds no function %s\n", name);
  std::abort();
}

void* library() {
  static std::atomic<void*> handle{nullptr};
  static std::atomic<bool> tried{false};
  if (!tried) {
    handle = open_library();
    tried = true;
  }
  return handle;
}

void* arkode_needed_by(const void* address) {
  void* object = open_object_at(address);
  if (object == nullptr) return nullptr;
  const void* marker = symbol(object, kArkodeMarker);
  dlclose(object);
  return marker == nullptr ? nullptr : open_object_at(marker);
}

void* any_loaded_arkode() {
  Path path{};
  const int found = dl_iterate_phdr(
      [](dl_phdr_info* info, std::size_t /*size*/, void* result) {
        if (std::strstr(info->dlpi_name, "libsundials_arkode") == nullptr) return 0;
        std::snprintf(static_cast<char*>(result), sizeof(Path), "%s", info->dlpi_name);
        return 1;
      },
      path.data());
  return found == 0 ? nullptr : open_quietly(path.data(), RTLD_NOLOAD);
}

unsigned long long objects_loaded() {
  unsigned long long count = 0;
  dl_iterate_phdr(
      [](dl_phdr_info* info, std::size_t /*size*/, void* result) {
        *static_cast<unsigned long long*>(result) = info->dlpi_adds;
        return 1;
      },
      &count);
  return count;
}

}  // namespace arkpairs
