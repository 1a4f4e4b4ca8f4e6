forkwait_part(forkwait_kernel
  SOURCES
    kernel/kernel.cpp
    kernel/link.cpp
    kernel/match.cpp
    kernel/refutation_checker.cpp
    kernel/rules.cpp
    kernel/working_term.cpp
  USES forkwait_poset forkwait_syntax)

forkwait_part(forkwait_emit
  SOURCES
    emit/comparison.cpp
    emit/extractor.cpp
    emit/outline.cpp
    emit/pair_search.cpp
    emit/prove.cpp
    emit/refute.cpp
    emit/regions.cpp
    emit/route.cpp
    emit/search.cpp
    emit/small_term.cpp
    emit/spine.cpp
    emit/steps.cpp
  USES forkwait_kernel forkwait_isomorphism)

forkwait_part(forkwait_render
  SOURCES
    render/calculation.cpp
    render/coq.cpp
    render/coq_names.cpp
    render/exposition.cpp
    render/latex.cpp
    render/latex_names.cpp
    render/phrase.cpp
    render/plain_text.cpp
    render/refutation_text.cpp
    render/snapshot.cpp
    render/steps_json.cpp
  USES forkwait_kernel)
