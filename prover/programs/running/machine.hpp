#pragma once

#include <optional>
#include <random>

#include "normalizer/poset/poset.hpp"
#include "prover/programs/program.hpp"
#include "prover/programs/running/environments.hpp"

namespace forkwait::core {

// The operational semantics of §2.2: a pool of threads, of which a seeded scheduler steps one at a time.
// Substitution is put off in environments, and a thread's evaluation context is a list of frames.
class Machine {
 public:
  enum class ThreadId : std::uint32_t {};
  enum class DatumId : std::uint32_t {};
  enum class FrameId : std::uint32_t {};

  struct Datum {
    enum class Kind : std::uint8_t { tuple, injection, threads, closure };
    Kind kind;
    std::uint32_t first;   // a list in `tuples` or in `thread_sets`, a summand, or an expression
    std::uint32_t second;  // what is injected, or an environment
  };
  struct Frame {
    ExprId expr;  // a let or a sequence
    EnvId env;
    FrameId rest;
  };
  struct Thread {
    enum class State : std::uint8_t {
      computing,  // `expr` in `env`
      returning,  // `result`; with no frames left it can take no step, and never finishes
      acting,     // with the label of `expr`
      finished,
    };
    State state;
    ExprId expr{};
    EnvId env{};
    DatumId result{};
    FrameId frames = none<FrameId>;
    std::uint32_t awaited = none<std::uint32_t>;  // the set of its latest wait
    std::uint32_t unfinished = 0;                 // members of that set
    std::uint32_t after =
        none<std::uint32_t>;  // in the graph: all that it has waited for, and at last its end
    std::uint32_t first_waiter = none<std::uint32_t>;
  };
  struct Transition {
    ThreadId thread;
    std::optional<Symbol> action;
  };

  // The program must have no free variables.
  Machine(const Program& closed, ExprId root, std::uint64_t seed);

  // Gives nothing once no thread can step.
  std::optional<Transition> step();

  // The order among the actions so far, which are its vertices in the order of the trace, with an end
  // above nothing. The machine is of no use afterwards.
  Poset take_poset();

  const Program& program;
  Array<Thread, ThreadId> threads;
  Array<Datum, DatumId> data;
  Lists<DatumId> tuples;
  Lists<ThreadId> thread_sets;
  Environments<DatumId> environments;
  Array<Frame, FrameId> frames;

 private:
  struct Waiter {
    ThreadId thread;
    std::uint32_t next;
  };

  DatumId evaluate(ExprId value, EnvId env);
  DatumId combine(const Expr& expr, std::span<const DatumId> parts);
  DatumId id_of(ThreadId thread);
  void compute(ThreadId id);
  void call(ThreadId id, Datum function, DatumId argument);
  ThreadId spawn(Thread thread);
  void wait(ThreadId id, DatumId ids);
  void join_awaited(Thread& thread);
  void finish(ThreadId id);
  void schedule(ThreadId id);

  std::mt19937_64 random_;
  Array<ThreadId> ready_;
  Array<Waiter> waiters_;
  ThreadGraph graph_;
  DatumId unit_;
};

}  // namespace forkwait::core
