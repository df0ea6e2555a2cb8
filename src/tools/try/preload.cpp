#include "tools/try/preload.hpp"

#include <filesystem>

namespace arkpairs::trial {

#ifdef ARKPAIRS_DROPIN_FILE
namespace {

std::filesystem::path find_dropin() {
  const std::filesystem::path home = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  // The command may be installed, in our own build tree, or in that of a project that embeds us.
  for (const char* folder : {ARKPAIRS_BINDIR_TO_LIBDIR, "../lib", "../src", "."}) {
    const std::filesystem::path path = home / folder / ARKPAIRS_DROPIN_FILE;
    if (std::filesystem::exists(path)) return path.lexically_normal();
  }
  throw Error("cannot find " ARKPAIRS_DROPIN_FILE " in " +
              (home / ARKPAIRS_BINDIR_TO_LIBDIR).lexically_normal().string());
}

}  // namespace

Environment preload_variables(const Environment& users) {
  Environment variables;
  const auto append = [&](const std::string& name, const std::string& item) {
    const auto given = users.find(name);
    variables[name] =
        given == users.end() || given->second.empty() ? item : given->second + ":" + item;
  };
  const std::filesystem::path dropin = find_dropin();
  if (dropin.string().find(' ') == std::string::npos) {
    append("LD_PRELOAD", dropin);
  } else {
    // The loader splits LD_PRELOAD at spaces, so the folder must be named elsewhere.
    append("LD_LIBRARY_PATH", dropin.parent_path());
    append("LD_PRELOAD", dropin.filename());
  }
  return variables;
}
#else
Environment preload_variables(const Environment& /*users*/) { return {}; }
#endif

}  // namespace arkpairs::trial
