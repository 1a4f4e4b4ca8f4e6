#include <forkwait/forkwait.hpp>
#include <iostream>

int main() {
  using forkwait::Term;
  try {
    const Term test = Term::act("test");
    const Term lint = Term::act("lint");
    const Term pipeline = Term::series(Term::act("build"), Term::parallel(test, lint));

    const Term in_a_row = Term::parse("series(act(build), act(test), act(lint))");
    std::cout << forkwait::decide(pipeline, in_a_row).reason << '\n';

    const Term swapped = Term::series(Term::act("build"), Term::parallel(lint, test));
    const forkwait::Proof proof = forkwait::prove(pipeline, swapped);
    if (proof.verdict == forkwait::Verdict::equal && forkwait::verify(proof.certificate).valid) {
      std::cout << "proved in " << proof.steps << " step\n";
    }
  } catch (const forkwait::Error& error) {
    std::cerr << to_string(error.diagnostic());
    return 2;
  }
}
