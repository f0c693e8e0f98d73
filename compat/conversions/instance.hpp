// Between the released types of instance/ and today's.
#pragma once

#include "compat/search/judgement.hpp"
#include "instance/judge/judge.hpp"
#include "scheme.hpp"

namespace porcheck::search::as_in_0_4 {

// An older program catches the exception that it knows.
template <class Call>
auto with_released_dispute(Call call) {
  try {
    return call();
  } catch (const instance::DisputedInstance& dispute) {
    throw DisputedInstance(dispute.what(), released(dispute.instance));
  }
}

}  // namespace porcheck::search::as_in_0_4
