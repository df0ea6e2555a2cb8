// Stands in for record_file.cpp on a system without mmap, where nothing is ever recorded.
#include <cstdio>  // SUNDIALS 6 declares functions of FILE without it.
#include <cstdlib>

#include "library/recording/record_file.hpp"

namespace arkpairs {
namespace {

[[noreturn]] Record& no_record() { std::abort(); }

}  // namespace

bool record_wanted() { return false; }

long current_process() { return 0; }

LockedRecord::LockedRecord() : record_(no_record()) {}

}  // namespace arkpairs
