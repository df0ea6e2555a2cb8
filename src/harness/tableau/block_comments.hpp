// Comments that have an end mark, in the languages in which people keep tables.
#pragma once

#include <string>
#include <vector>

#include "harness/tableau/forms/forms.hpp"

namespace arkpairs {

/// The lines with spaces in place of `/* */`, `(* *)`, `#= =#`, `%{ %}`, `#{ #}`, `<!-- -->`,
/// triple quotes and what `#if 0` leaves out. The same marks occur in banners, paths and prose, so
/// one that is never closed hides nothing; it gets a warning if it plainly starts a comment.
Lines without_block_comments(const Lines& lines, bool latex, std::vector<std::string>& warnings);

}  // namespace arkpairs
