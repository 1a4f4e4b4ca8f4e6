#include "prover/programs/running/machine.hpp"

namespace forkwait::core {
namespace {

constexpr auto nothing = none<std::uint32_t>;
constexpr std::uint32_t most_threads = 20'000'000;

using State = Machine::Thread::State;
using DatumKind = Machine::Datum::Kind;

}  // namespace

Machine::Machine(const Program& closed, ExprId root, std::uint64_t seed)
    : program(closed),
      threads(closed.budget()),
      data(closed.budget()),
      tuples(closed.budget()),
      thread_sets(closed.budget()),
      environments(closed.budget()),
      frames(closed.budget()),
      random_(seed),
      ready_(closed.budget()),
      waiters_(closed.budget()),
      graph_(closed.budget()),
      unit_(data.push({DatumKind::tuple, tuples.close(), 0})) {
  schedule(spawn({State::computing, root}));
}

Machine::DatumId Machine::combine(const Expr& expr, std::span<const DatumId> parts) {
  if (expr.form == Construct::annotated) return parts.front();
  if (expr.form == Construct::tuple)
    return parts.empty() ? unit_ : data.push({DatumKind::tuple, tuples.add(parts), 0});
  if (expr.form == Construct::inject)
    return data.push({DatumKind::injection, expr.number(), index(parts.front())});
  for (const DatumId part : parts) {
    // By position, since the pushes may move the items.
    const std::uint32_t set = data[part].first;
    for (std::uint32_t at = thread_sets.start(set); at < thread_sets.start(set + 1); ++at)
      thread_sets.push(thread_sets.items()[at]);
  }
  sort_open(thread_sets);
  return data.push({DatumKind::threads, thread_sets.close(), 0});
}

Machine::DatumId Machine::evaluate(ExprId value, EnvId env) {
  struct Task {
    ExprId expr;
    std::uint32_t first_part;  // in `done`; none before its parts are scheduled
    bool in_union;             // a run of unions is made in one go
  };
  Array<DatumId> done(program.budget());
  for (Array<Task> tasks(program.budget(), 1, {value, nothing, false}); !tasks.empty();) {
    program.budget().tick();
    const Task task = tasks.pop();
    const Expr& expr = program.exprs[task.expr];
    if (task.first_part != nothing) {
      const DatumId whole = combine(expr, done.from(task.first_part));
      done.truncate(task.first_part);
      done.push(whole);
    } else if (expr.form == Construct::variable) {
      done.push(environments.at(env, program.binders[expr.binder()].level));
    } else if (expr.form == Construct::function || expr.form >= Construct::fork) {
      done.push(data.push({DatumKind::closure, index(task.expr), index(env)}));
    } else {
      const bool is_union = expr.form == Construct::unite;
      if (!is_union || !task.in_union) tasks.push({task.expr, done.size(), false});
      const std::array operands{expr.first, expr.second};
      for (const ExprId part :
           (expr.form == Construct::tuple ? program.list_of(expr) : operands) | std::views::reverse) {
        if (part != none<ExprId>) tasks.push({part, nothing, is_union});
      }
    }
  }
  return done.pop();
}

Machine::DatumId Machine::id_of(ThreadId thread) {
  return data.push({DatumKind::threads, thread_sets.add(std::array{thread}), 0});
}

Machine::ThreadId Machine::spawn(Thread thread) {
  if (threads.size() == most_threads)
    throw Error(ErrorCode::size_limit, "the program forks more than 20 million threads");
  thread.first_waiter = nothing;
  return threads.push(thread);
}

void Machine::schedule(ThreadId id) {
  const Thread& thread = threads[id];
  const bool is_over =
      thread.state == State::finished || (thread.state == State::returning && thread.frames == none<FrameId>);
  if (!is_over && thread.unfinished == 0) ready_.push(id);
}

void Machine::join_awaited(Thread& thread) {
  if (thread.after != nothing) graph_.before.push(thread.after);
  for (const ThreadId other : thread_sets[thread.awaited]) {
    if (threads[other].after != nothing) graph_.before.push(threads[other].after);
  }
  if (!graph_.before.open().empty()) thread.after = graph_.add(Kind::join);
}

void Machine::wait(ThreadId id, DatumId ids) {
  Thread& thread = threads[id];
  thread.awaited = data[ids].first;
  program.budget().tick(thread_sets[thread.awaited].size());
  for (const ThreadId other : thread_sets[thread.awaited]) {
    if (threads[other].state == State::finished) continue;
    threads[other].first_waiter = waiters_.push({id, threads[other].first_waiter});
    ++thread.unfinished;
  }
  if (thread.unfinished == 0) join_awaited(thread);
}

void Machine::finish(ThreadId id) {
  threads[id].state = State::finished;
  for (std::uint32_t at = threads[id].first_waiter; at != nothing; at = waiters_[at].next) {
    Thread& waiter = threads[waiters_[at].thread];
    if (--waiter.unfinished > 0) continue;
    join_awaited(waiter);
    schedule(waiters_[at].thread);
  }
}

// A child inherits all that its parent has waited for.
void Machine::call(ThreadId id, Datum function, DatumId argument) {
  const ExprId code{function.first};
  const Construct form = program.exprs[code].form;
  Thread child{State::acting, code};
  child.after = threads[id].after;
  DatumId result = unit_;
  switch (form) {
    case Construct::function:
      threads[id].expr = program.exprs[code].first;
      threads[id].env = environments.with(EnvId{function.second}, argument);
      return;
    case Construct::stop: return finish(id);
    case Construct::act:
      threads[id].state = State::acting;
      threads[id].expr = code;
      return;
    case Construct::wait: wait(id, argument); break;
    case Construct::fork:
      child.state = State::returning;
      child.frames = threads[id].frames;
      child.result = data.push({DatumKind::injection, 1, index(unit_)});
      [[fallthrough]];
    default: {
      // perform and node leave their action to a child (§2.2.1, §1.2).
      const ThreadId born = spawn(child);
      if (form == Construct::node) wait(born, argument);
      schedule(born);
      if (form == Construct::perform) wait(id, id_of(born));
      if (form == Construct::node) result = id_of(born);
      if (form == Construct::fork) result = data.push({DatumKind::injection, 0, index(id_of(born))});
    }
  }
  threads[id].state = State::returning;
  threads[id].result = result;
}

void Machine::compute(ThreadId id) {
  Thread& thread = threads[id];
  // Finding the redex is no step of its own.
  while (program.exprs[thread.expr].form == Construct::let ||
         program.exprs[thread.expr].form == Construct::sequence) {
    thread.frames = frames.push({thread.expr, thread.env, thread.frames});
    thread.expr = program.exprs[thread.expr].first;
  }
  const Expr& expr = program.exprs[thread.expr];
  const DatumId operand = evaluate(expr.first, thread.env);
  if (expr.form == Construct::apply) {
    const DatumId argument = evaluate(expr.second, thread.env);
    call(id, data[operand], argument);
  } else if (expr.form == Construct::cases) {
    thread.expr = program.exprs[program.list_of(expr)[data[operand].first]].first;
    thread.env = environments.with(thread.env, DatumId{data[operand].second});
  } else {
    thread.state = State::returning;
    thread.result = expr.form == Construct::project ? tuples[data[operand].first][expr.number()] : operand;
  }
}

std::optional<Machine::Transition> Machine::step() {
  if (ready_.empty()) return std::nullopt;
  program.budget().tick(4);
  std::swap(ready_[index(random_() % ready_.size())], ready_.back());
  Transition transition{ready_.pop(), {}};
  if (Thread& thread = threads[transition.thread]; thread.state == State::returning) {
    const Frame frame = frames[thread.frames];
    const Expr& waiting = program.exprs[frame.expr];
    thread.state = State::computing;
    thread.expr = waiting.second;
    thread.env = waiting.form == Construct::let ? environments.with(frame.env, thread.result) : frame.env;
    thread.frames = frame.rest;
  } else if (thread.state == State::computing) {
    compute(transition.thread);
  }
  if (Thread& thread = threads[transition.thread]; thread.state == State::acting) {
    transition.action = program.exprs[thread.expr].label();
    if (thread.after != nothing) graph_.before.push(thread.after);
    thread.after = graph_.add(Kind::action, *transition.action);
    finish(transition.thread);
  }
  schedule(transition.thread);
  return transition;
}

Poset Machine::take_poset() {
  graph_.add(Kind::end);
  return reduce(std::move(graph_));
}

}  // namespace forkwait::core
