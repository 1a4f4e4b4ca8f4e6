forkwait_part(forkwait_prover
  SOURCES
    census.cpp
    corpus/corpus_reader.cpp
    corpus/corpus_run.cpp
    corpus/record.cpp
    corpus/report.cpp
    corpus/statement_stream.cpp
    decision.cpp
    diagnostics.cpp
    difference.cpp
    formats/certificate_json.cpp
    formats/json_document.cpp
    formats/poset_json.cpp
    formats/xml.cpp
    input_file.cpp
    operations/check.cpp
    operations/decide.cpp
    operations/job.cpp
    operations/prove.cpp
    operations/table.cpp
    operations/terms.cpp
    verification.cpp
  USES forkwait_emit forkwait_render forkwait_kernel forkwait_isomorphism forkwait_poset forkwait_term
  NEEDS $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> Threads::Threads)
target_include_directories(forkwait_prover PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(forkwait_prover PUBLIC cxx_std_20)
set_source_files_properties(diagnostics.cpp PROPERTIES COMPILE_DEFINITIONS FORKWAIT_VERSION="${PROJECT_VERSION}")
add_library(forkwait::forkwait ALIAS forkwait_prover)
