#!/usr/bin/env bash
# usage: forms.sh INCLUDE_FOLDER COMPILE_COMMAND...
# Plants a fault in the program of one form of call at a time. The call must go wrong, and `verify` must see it.
here=$(cd "$(dirname "$0")" && pwd)
source "$here/../support/script.sh"
planning=cosmith/detail/algorithms include=$1 compiler=$2 flags=("${@:3}")

"$compiler" "${flags[@]}" "$here/forms.cpp" -o intact
[[ $(./intact | sort -u) == "right and verified" ]] || fail "with no fault: $(./intact)"

# caught FORM HEADER SED_SCRIPT
caught() {
  rm -rf faulty && mkdir -p faulty/$planning
  sed -E "$3" "$include/$planning/$2" >"faulty/$planning/$2"
  "$compiler" -Ifaulty "${flags[@]}" -DFORM="$1" "$here/forms.cpp" -o "$1"
  prints '^wrong and caught$' "./$1"
}

# negated FORM CONDITION: the transform has the wrong sign on the targets t that meet the condition.
negated() {
  caught "$1" whole_plan.hpp "s/(void build_plan\(plan& p, )const spec& s(.*)/\1spec s\2 if ($2) s.scale_numerator *= -1;/"
}

negated strided 't.output_is_write_only and t.machine.lanes > 1'
negated converted 't.output_is_write_only and t.machine.lanes > 1'
negated channels 't.output_is_write_only and t.machine.lanes == 1'
negated batch 't.batch > 1'
negated split_input 't.input == cut::parts'
negated split_output 't.output == cut::parts'
negated analysed 't.input == cut::halves'
negated synthesised 't.output == cut::halves'
caught shared reductions.hpp 's/factor\(end_factor::even_outputs\)/-&/'
caught analysed chores.hpp 's/(copy\(p, c.length, .*output_of\(p\))/\1.negated()/'
caught folded chores.hpp 's/c.kind == chore_kind::unfold\)/true)/'
caught unfolded chores.hpp 's/c.kind == chore_kind::unfold\)/false)/'
caught multiplied chores.hpp 's/conjugate\(w\)/w/'
caught convolved chores.hpp 's/sum \+ times_i/sum - times_i/'
caught squared lines.hpp 's/\[k\], s.readout\)/[k], readout::magnitude)/'
